package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BurstDetectorTest {
    private final BurstDetector rush = new BurstDetector();

    @Test
    void onlyABurstAsksForAMarginAndNotForLong() {
        for (long now = -60_000; now < 0; now += 200) {
            rush.arrived(now);
            assertThat(rush.marginMs(now)).isZero();
        }
        for (long now = 0; now <= 200; now += 33) {
            rush.arrived(now);
        }
        assertThat(rush.marginMs(200)).isEqualTo(BurstDetector.MARGIN_MS);
        assertThat(rush.marginMs(5_000)).isEqualTo(BurstDetector.MARGIN_MS);
        assertThat(rush.marginMs(9_000)).isBetween(50, 70);
        assertThat(rush.marginMs(13_000)).isZero();
    }
}
