package org.openlines.agent.onair.summaries;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.storage.JsonRow;
import org.openlines.contracts.ShowMarks;

/**
 * A call that was on air and has ended.
 *
 * @param summary empty until it is written
 * @param about the leg of the call that this one followed up
 * @param basis absent until the summary is written, and in one of release 0.1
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
        @Nullable String about,
        @Nullable Basis basis)
        implements JsonRow {
    /**
     * What a summary was made from.
     *
     * @param digest of the words and names
     * @param marks how many marks lay between {@code from} and {@code until}
     * @param legs who spoke
     */
    public record Basis(String digest, Instant from, Instant until, int marks, List<String> legs) {}

    public static AiredCall real(String callSid, String showId, String name, Instant from, Instant until) {
        return new AiredCall(callSid, callSid, showId, name, false, "", from, until, null, null);
    }

    public boolean overlaps(Instant from, Instant until) {
        return startedAt.isBefore(until) && endedAt.isAfter(from);
    }

    /** Whether a mark has come that the summary did not allow for, so that it may repeat words that were not aired. */
    boolean isOutdatedBy(ShowMarks marks) {
        return basis == null
                ? !marks.between(startedAt, endedAt).isEmpty()
                : marks.between(basis.from(), basis.until()).size() > basis.marks();
    }

    AiredCall summarised(String text, Instant from, Basis madeFrom) {
        return new AiredCall(id, leg, showId, name, ai, text, from, endedAt, about, madeFrom);
    }

    AiredCall withoutSummary() {
        return new AiredCall(id, leg, showId, name, ai, "", startedAt, endedAt, about, null);
    }

    AiredCall named(String other) {
        return new AiredCall(id, leg, showId, other, ai, summary, startedAt, endedAt, about, basis);
    }
}
