package org.openlines.queue.call;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** When a call was on air in the current show, and whether it stays on air when the next caller is taken. */
public final class AirTime {
    private @Nullable Instant from;
    private @Nullable Instant until;
    private boolean locked;

    AirTime(StoredCall stored) {
        from = stored.airedFrom;
        until = stored.airedUntil;
        locked = stored.locked;
    }

    void writeTo(StoredCall stored) {
        stored.airedFrom = from;
        stored.airedUntil = until;
        stored.locked = locked;
    }

    /** A call that returns to the air keeps its first start. */
    public void start(Instant now) {
        from = from == null ? now : from;
    }

    public void stop(Instant now) {
        until = now;
    }

    /** For a new show. */
    public void reset() {
        from = null;
        until = null;
    }

    public void lock() {
        locked = true;
    }

    public void unlock() {
        locked = false;
    }

    /** Null if it has not been on air. */
    public @Nullable Instant from() {
        return from;
    }

    /** When it last left the air. */
    public @Nullable Instant until() {
        return until;
    }

    public boolean locked() {
        return locked;
    }
}
