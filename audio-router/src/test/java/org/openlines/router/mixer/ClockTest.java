package org.openlines.router.mixer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClockTest {
    @ParameterizedTest
    @ValueSource(ints = {-200, 200})
    void theMixerFollowsADeviceForFourHours(int partsPerMillion) {
        MixerClock pace = new MixerClock();
        double excess = 0;
        double worst = 0;
        for (int frame = 0; frame < 4 * 3_600 * Frames.PER_SECOND; frame++) {
            excess += 1 - pace.periodNanos() * (1 + partsPerMillion / 1e6) / Frames.NANOS;
            pace.steer(Math.rint(excess));
            worst = Math.max(worst, Math.abs(excess));
        }

        assertThat(worst).as("frames in the device's buffer beyond its cushion").isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-200, 200})
    void theTimelineStaysNearTheWallClockAndSlipsOnlyInQuiet(int partsPerMillion) {
        FrameTimeline timeline = new FrameTimeline();
        MixedFrame tick = new MixedFrame();
        timeline.skipTo(1_000);
        long last = 999;
        long furthest = 0;
        int slipsInSound = 0;
        for (int frame = 0; frame < 4 * 3_600 * Frames.PER_SECOND; frame++) {
            long wall = 1_000 + Math.round(frame * (1 + partsPerMillion / 1e6));
            boolean quiet = frame % 1_000 > 940;
            timeline.stamp(tick, wall, quiet);
            slipsInSound += !quiet && (tick.spare || tick.frame != last + 1) ? 1 : 0;
            furthest = Math.max(furthest, Math.abs(tick.frame - wall));
            last = tick.frame;
        }

        assertThat(slipsInSound).isZero();
        assertThat(furthest).isBetween(10L, 20L);
    }
}
