package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FetchThrottleTest {
    private Pace pace = Pace.UNHURRIED;
    private final FetchThrottle throttle = new FetchThrottle(() -> pace);

    @Test
    void aShortRunIsNotHeldUpAndALongOneIsSpacedUntilItEnds() {
        assertThat(LongStream.range(0, FetchThrottle.FREE_RUN).map(i -> throttle.waitMs(0)))
                .containsOnly(0L);
        for (long now = 0; now < 10_000; now += 60) {
            assertThat(throttle.waitMs(now)).isEqualTo(60);
        }

        assertThat(throttle.waitMs(10_200)).isZero();
    }

    @Test
    void soundThatTurnsLiveOwesNothingForTheRunBefore() {
        pace = Pace.BACKGROUND;
        assertThat(LongStream.range(0, 20).map(i -> throttle.waitMs(0)).max().orElseThrow())
                .isPositive();

        pace = Pace.LIVE;

        assertThat(LongStream.range(0, 100).map(i -> throttle.waitMs(0))).containsOnly(0L);
    }
}
