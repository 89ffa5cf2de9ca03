package org.openlines.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final Throttle throttle = new Throttle();

    @Test
    void aShortRunIsNotHeldUpAndALongOneIsSpacedUntilItEnds() {
        assertThat(LongStream.range(0, Throttle.FREE_RUN).map(i -> throttle.waitMs(0)))
                .containsOnly(0L);
        for (long now = 0; now < 10_000; now += Throttle.SPACING_MS) {
            assertThat(throttle.waitMs(now)).isEqualTo(Throttle.SPACING_MS);
        }
        assertThat(throttle.waitMs(10_200)).isZero();
    }
}
