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
     * A call's name has changed, during the call or after it.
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

    /**
     * The voicemail that a call left between these times is deleted, and so its words are to go too, also those that
     * are transcribed later. Also the body of {@code POST /internal/voicemail/delete} on transcription-service.
     */
    record VoicemailDeleted(String callSid, Instant from, Instant until) implements QueueEvent {
        @Override
        public String key() {
            return callSid;
        }
    }
}
