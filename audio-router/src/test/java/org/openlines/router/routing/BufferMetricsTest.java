package org.openlines.router.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.JitterBuffer;
import org.openlines.telemetry.Metrics;

class BufferMetricsTest {
    @Test
    void eachUnderrunCountsOnceAndStaysWhenItsLegHasLeft() {
        List<JitterBuffer> buffers = new ArrayList<>(List.of(starved()));
        BufferMetrics metrics = new BufferMetrics(() -> buffers);

        metrics.sample();
        metrics.sample();
        buffers.set(0, starved());
        metrics.sample();
        buffers.clear();
        metrics.sample();

        assertThat(Metrics.scrape()).contains("openlines_mixer_underruns_total 2.0");
    }

    private static JitterBuffer starved() {
        JitterBuffer buffer = new JitterBuffer();
        float[] frame = new float[Frames.SAMPLES];
        for (int tick = 0; tick < 20; tick++) {
            if (tick < 10) {
                buffer.write(frame, frame.length, tick * Frames.NANOS);
            }
            buffer.read(frame, tick * Frames.NANOS);
        }
        return buffer;
    }
}
