package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoldMusicTest {
    private final short[] loop = HoldMusic.loop(48_000);

    @Test
    void theEndJoinsTheStartAsSmoothlyAsAnyOtherSample() {
        int steepest = IntStream.range(loop.length - 480, loop.length)
                .map(i -> Math.abs(loop[i] - loop[i - 1]))
                .max()
                .orElseThrow();

        assertThat(Math.abs(loop[0] - loop[loop.length - 1])).isLessThanOrEqualTo(steepest);
    }

    @Test
    void itNeverFallsSilentAndLeavesHeadroom() {
        for (int from = 0; from < loop.length; from += 4_800) {
            int peak = IntStream.range(from, from + 4_800)
                    .map(i -> Math.abs(loop[i]))
                    .max()
                    .orElseThrow();
            assertThat(peak).isBetween(800, 8_192);
        }
    }
}
