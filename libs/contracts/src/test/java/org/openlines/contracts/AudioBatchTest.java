package org.openlines.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AudioBatchTest {
    private static final List<AudioFrame> FRAMES = List.of(
            AudioFrame.live("cohost-Zoë", 48_000, 7, 1_700_000_000_000_000L, new short[] {1, -2, Short.MIN_VALUE}),
            new AudioFrame("persona-a", 22_050, 0, 5, AudioFrame.LAST, "u1", new short[0]));

    @Test
    void readsBackEveryLegOfATick() {
        assertThat(AudioBatch.decode(AudioBatch.encode(FRAMES)))
                .usingRecursiveComparison()
                .isEqualTo(FRAMES);
    }

    @Test
    void refusesABatchThatIsCutShort() {
        byte[] whole = AudioBatch.encode(FRAMES);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> AudioBatch.decode(Arrays.copyOf(whole, whole.length - 1)))
                .withMessageContaining("cut short");
    }

    @Property(seed = "1", tries = 2000)
    void aDamagedBatchIsReadOrRefusedButCrashesNothing(@ForAll @IntRange(max = 70) int at, @ForAll byte value) {
        byte[] bytes = AudioBatch.encode(FRAMES);
        bytes[at] = value;

        assertThat(catchThrowable(() -> AudioBatch.decode(bytes)))
                .satisfiesAnyOf(
                        failure -> assertThat(failure).isNull(),
                        failure -> assertThat(failure).isExactlyInstanceOf(IllegalArgumentException.class));
    }
}
