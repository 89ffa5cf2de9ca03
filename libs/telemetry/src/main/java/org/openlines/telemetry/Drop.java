package org.openlines.telemetry;

import io.micrometer.core.instrument.Counter;
import java.util.Locale;

/** Why audio was lost. Frames that are left out on purpose, to shed delay, are not counted here. */
@SuppressWarnings("ImmutableEnumChecker") // counting is what it is for
public enum Drop {
    /** A batch was read from Kafka too late to be played. */
    STALE,
    /** Kafka did not take a batch in time. */
    UNSENT,
    /** The thread that plays calls was too far behind. */
    BACKLOG,
    /** A caller's socket could take no more. */
    SLOW_SOCKET;

    private final Counter counter = Metrics.counter(
            "openlines.audio.drops",
            "Frames, or batches of frames, that were lost",
            "reason",
            name().toLowerCase(Locale.ROOT));

    public void count() {
        counter.increment();
    }
}
