package org.openlines.agent.summaries;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.storage.Row;

/**
 * A call that was on air and has ended.
 *
 * @param summary empty until it is written
 * @param about the leg of the call that this one followed up
 */
public record AiredCall(
        String id,
        String leg,
        String showId,
        String name,
        boolean ai,
        String summary,
        Instant startedAt,
        Instant endedAt,
        @Nullable String about)
        implements Row {

    public static AiredCall real(String callSid, String showId, String name, Instant from, Instant until) {
        return new AiredCall(callSid, callSid, showId, name, false, "", from, until, null);
    }

    public boolean overlaps(Instant from, Instant until) {
        return startedAt.isBefore(until) && endedAt.isAfter(from);
    }

    AiredCall summarised(String text, Instant from) {
        return new AiredCall(id, leg, showId, name, ai, text, from, endedAt, about);
    }
}
