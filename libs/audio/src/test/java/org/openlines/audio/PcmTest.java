package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;

class PcmTest {
    @Test
    void everySampleSurvivesFloatsAndBytes() {
        short[] all = new short[65_536];
        for (int i = 0; i < all.length; i++) {
            all[i] = (short) i;
        }

        assertThat(Arrays.equals(Pcm.fromBytes(Pcm.toBytes(Pcm.toShorts(Pcm.toFloats(all), all.length))), all))
                .isTrue();
    }

    @Test
    void clipsRatherThanWraps() {
        assertThat(Pcm.toShorts(new float[] {1, 9, -9, Float.NaN}, 4)).containsExactly(32_767, 32_767, -32_768, 0);
    }

    @Test
    void javaSoundReadsOurWav() throws Exception {
        short[] samples = {1, -2, 300, -400};

        try (AudioInputStream in =
                AudioSystem.getAudioInputStream(new ByteArrayInputStream(Wav.of(samples, 16_000, 2)))) {
            assertThat(in.getFormat().getSampleRate()).isEqualTo(16_000);
            assertThat(in.getFrameLength()).isEqualTo(2);
            assertThat(Pcm.fromBytes(in.readAllBytes())).isEqualTo(samples);
        }
    }
}
