package org.openlines.queue.call;

import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each of a call's running timers is due. */
public final class CallTimers {
    private final Map<CallTimer, Instant> due;

    CallTimers(StoredCall stored) {
        due = new LinkedHashMap<>(stored.timers);
    }

    void writeTo(StoredCall stored) {
        stored.timers = due;
    }

    public void set(CallTimer timer, Instant at) {
        due.put(timer, at);
    }

    public boolean isSet(CallTimer timer) {
        return due.containsKey(timer);
    }

    public boolean isEmpty() {
        return due.isEmpty();
    }

    /** Null if the timer is not running. */
    public @Nullable Instant dueAt(CallTimer timer) {
        return due.get(timer);
    }

    /** At least one timer must be running. */
    public Instant earliest() {
        return Collections.min(due.values());
    }

    public void cancel(CallTimer timer) {
        due.remove(timer);
    }

    public void cancelAll() {
        due.clear();
    }

    public void cancelAllBut(CallTimer kept) {
        due.keySet().removeIf(timer -> timer != kept);
    }
}
