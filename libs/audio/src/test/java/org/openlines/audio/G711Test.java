package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class G711Test {
    @ParameterizedTest
    @EnumSource
    void everyCodeDecodesAsTheJdksOwnCodecHasIt(G711 law) throws IOException {
        byte[] codes = new byte[256];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        var encoding = law == G711.MU_LAW ? AudioFormat.Encoding.ULAW : AudioFormat.Encoding.ALAW;
        var coded = new AudioInputStream(
                new ByteArrayInputStream(codes), new AudioFormat(encoding, 8_000, 8, 1, 1, 8_000, false), codes.length);
        byte[] expected = AudioSystem.getAudioInputStream(new AudioFormat(8_000, 16, 1, true, false), coded)
                .readAllBytes();

        assertThat(law.decode(codes)).isEqualTo(Pcm.fromBytes(expected));
    }

    @ParameterizedTest
    @EnumSource
    void everySampleComesBackWithinAStep(G711 law) {
        for (int sample = Short.MIN_VALUE; sample <= Short.MAX_VALUE; sample++) {
            int error = Math.abs(law.decode(law.encode((short) sample)) - sample);
            assertThat(error).isLessThanOrEqualTo(9 + Math.abs(sample) / 31);
        }
    }
}
