package org.openlines.router.routing;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openlines.router.mixer.JitterBuffer;
import org.openlines.telemetry.Metrics;

/**
 * Reads what the jitter buffers count anyway, so the mixer's thread does nothing for it. A buffer leaves with its leg,
 * which may be between two scrapes, so they are sampled periodically. Confined to one thread.
 */
public final class BufferMetrics {
    private record Counts(long underruns, long shedMillis) {}

    private static final Counts NOTHING = new Counts(0, 0);

    private final Counter underruns =
            Metrics.counter("openlines.mixer.underruns", "Times that a voice ran out before more of it came");
    private final Counter shed =
            Metrics.counter("openlines.mixer.shed.seconds", "Sound that was left out of voices to shed delay");
    private final Timer delay = Metrics.stage("jitter_buffer");
    private final Supplier<Collection<JitterBuffer>> buffers;
    private Map<JitterBuffer, Counts> seen = Map.of();

    public BufferMetrics(MixPlanner planner) {
        this(() -> planner.buffers().values());
        Metrics.gauge(
                "openlines.mixer.voices",
                "People whose voice comes to the mixer",
                () -> planner.buffers().size());
    }

    BufferMetrics(Supplier<Collection<JitterBuffer>> buffers) {
        this.buffers = buffers;
    }

    public void sample() {
        Map<JitterBuffer, Counts> now = new HashMap<>();
        for (JitterBuffer buffer : buffers.get()) {
            Counts before = seen.getOrDefault(buffer, NOTHING);
            Counts after = new Counts(buffer.underruns(), buffer.shedMillis());
            underruns.increment((double) (after.underruns() - before.underruns()));
            shed.increment((after.shedMillis() - before.shedMillis()) / 1_000.0);
            delay.record(buffer.delayMillis(), TimeUnit.MILLISECONDS);
            now.put(buffer, after);
        }
        seen = now;
    }
}
