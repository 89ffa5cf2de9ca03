package org.openlines.contracts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What call-queue-service asks of every other service about a person. Both requests may be repeated, and may take up
 * to {@link #WAIT}. A failure is tried again until it succeeds.
 */
public final class Privacy {
    /**
     * {@code POST} a {@link Subject}; the answer is {@link Erased}, once nothing is left in memory or on disk. A
     * service with tables ends with {@code VACUUM (FULL, ANALYZE)} of those it changed, since a deleted row stays in
     * the table's file until then.
     */
    public static final String ERASE = "/internal/privacy/erase";

    /** {@code POST} a {@link Subject}; the answer is a JSON object of all that the service holds on them. */
    public static final String EXPORT = "/internal/privacy/export";

    public static final Duration WAIT = Duration.ofMinutes(2);

    private Privacy() {}

    /**
     * @param personId with {@code phone}, present only when the person goes too, and not just some calls
     * @param phone in E.164
     * @param names that they went by
     */
    public record Subject(
            Scope scope,
            @Nullable String personId,
            @Nullable String phone,
            List<String> names,
            List<Call> calls) {
        public List<String> callSids() {
            return calls.stream().map(Call::callSid).toList();
        }
    }

    /** The air times are absent for a call that was never on air. */
    public record Call(
            String callSid,
            @Nullable String showId,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil) {}

    public enum Scope {
        /** Everything, their part of programmes, transcripts and exports included. */
        EVERYTHING,
        /** Retention ran out: their own tracks, off-air words, summaries and memory go. What was aired stays. */
        EXPIRED
    }

    /** @param removed counts for the receipt, such as {@code "turns": 12}; no personal detail */
    public record Erased(Map<String, Integer> removed) {}
}
