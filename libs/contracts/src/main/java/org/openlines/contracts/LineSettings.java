package org.openlines.contracts;

import org.jspecify.annotations.Nullable;

/**
 * How the number is answered now, written by call-queue-service.
 *
 * @param holdFeed {@code HOLD_MUSIC} or {@code PROGRAMME}
 */
public record LineSettings(
        Mode mode,
        @Nullable String agentId,
        boolean blockAll,
        boolean screener,
        boolean waitingRoom,
        Line.Feed holdFeed,
        int maxQueueSize,
        int maxConcurrency,
        CallIn callIn)
        implements State {
    public static final String KEY = "line_settings";

    /** Who may call in from a browser. */
    public enum CallIn {
        PUBLIC,
        INVITATION
    }

    public enum Mode {
        SHOW,
        AGENT,
        CLOSED
    }

    @Override
    public String key() {
        return KEY;
    }
}
