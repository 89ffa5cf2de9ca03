package org.openlines.contracts;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What call-queue-service announces beside line states. */
public sealed interface QueueEvent extends Event {
    record ShowEnded(String showId, Instant endedAt) implements QueueEvent {
        @Override
        public String key() {
            return showId;
        }
    }

    /**
     * A call's name changed after it was logged: it was corrected, emptied or has expired. While a call lasts, its
     * {@link Line} has the name.
     *
     * @param name {@link Corrections#NAMELESS} where there is none
     */
    record CallerRenamed(String callSid, String name) implements QueueEvent {
        @Override
        public String key() {
            return callSid;
        }
    }

    /** A call is over. The air times are those of its first and last moment on air, absent if it never was. */
    record CallLogged(
            String callSid,
            @Nullable String showId,
            String name,
            @Nullable String personId,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil)
            implements QueueEvent {
        @Override
        public String key() {
            return callSid;
        }
    }
}
