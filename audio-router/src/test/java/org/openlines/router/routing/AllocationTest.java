package org.openlines.router.routing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.audio.Decibels;
import org.openlines.audio.Samples;
import org.openlines.router.mixer.MixedFrame;

class AllocationTest {
    @Test
    void aCycleOfSixteenLegsAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        MixerWarmUp show = new MixerWarmUp(16);
        List<Long> allocated = new ArrayList<>();
        float loudest = 0;
        for (int frame = 0; frame < 200; frame++) {
            // Late and early frames take the buffers through concealing and splicing too.
            for (int arrivals = frame % 40 < 5 ? 0 : frame % 40 == 5 ? 6 : 1; arrivals > 0; arrivals--) {
                show.refill();
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            MixedFrame tick = show.mix();
            allocated.add(threads.getCurrentThreadAllocatedBytes() - before);
            loudest = Math.max(loudest, Samples.peak(tick.left));
        }

        assertThat(allocated.subList(100, 200))
                .as("once its classes are loaded")
                .containsOnly(0L);
        assertThat(Decibels.of(loudest)).as("the limited programme").isBetween(-3.0, -1.0);
    }
}
