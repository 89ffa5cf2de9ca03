package org.openlines.contracts;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What call-queue-service asks of every other service about a person. Both requests may be repeated, and may take up
 * to {@link #WAIT}. A failure is tried again until it succeeds.
 */
public final class Privacy {
    /**
     * {@code POST} a {@link Subject}; the answer is {@link Erased}, once nothing is left in memory or on disk.
     * A deleted row stays in its table's file until {@code VACUUM (FULL, ANALYZE)}, so a service with tables ends with
     * that. For {@link Scope#EXPIRED} it leaves that to {@link #COMPACT}.
     */
    public static final String ERASE = "/internal/privacy/erase";

    /** {@code POST} a {@link Subject}; the answer is a JSON object of all that the service holds on them. */
    public static final String EXPORT = "/internal/privacy/export";

    /**
     * {@code POST} an {@link Erased} with all that expiry has removed from the service since the last time. It rewrites
     * the tables that changed, which locks them, so it is asked only between shows.
     */
    public static final String COMPACT = "/internal/privacy/compact";

    /** {@code POST} a {@link Subject} to transcription-service; the answer is {@link Mentions}. */
    public static final String MENTIONS = "/internal/privacy/mentions";

    public static final int WAIT_SECONDS = 120;
    public static final Duration WAIT = Duration.ofSeconds(WAIT_SECONDS);

    private Privacy() {}

    /**
     * @param personId with {@code phone}, present only when the person goes too, and not just some calls
     * @param phone in E.164
     * @param names that they went by
     * @param mentionIds the {@link Mention}s to erase; absent for those that are {@code likely}
     * @param expiredPersonIds the people who expire together, with {@link Scope#EXPIRED}
     */
    public record Subject(
            Scope scope,
            @Nullable String personId,
            @Nullable String phone,
            List<String> names,
            List<Call> calls,
            @Nullable List<String> mentionIds,
            @Nullable List<String> expiredPersonIds) {
        public Subject(
                Scope scope, @Nullable String personId, @Nullable String phone, List<String> names, List<Call> calls) {
            this(scope, personId, phone, names, calls, null, null);
        }

        /** Everyone who goes. */
        public List<String> personIds() {
            return Stream.concat(
                            Stream.ofNullable(personId),
                            Stream.ofNullable(expiredPersonIds).flatMap(List::stream))
                    .toList();
        }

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

    /**
     * @param removed counts for the receipt, such as {@code "turns": 12}; no personal detail
     * @param remaining counts of what was found and left, such as {@code "mentions": 2}
     */
    public record Erased(
            Map<String, Integer> removed, @Nullable Map<String, Integer> remaining) {
        public Erased(Map<String, Integer> removed) {
            this(removed, null);
        }
    }

    /**
     * A place where somebody else said what may be the person's name.
     *
     * @param id void once the turn has changed
     * @param showId absent off air
     * @param likely whether it is clearly this person, and not a namesake or a word such as "will"
     */
    public record Mention(
            String id,
            @Nullable String showId,
            Instant at,
            String role,
            String before,
            String name,
            String after,
            boolean likely) {}

    /** @param total how many there are; only the first are listed, the likely ones ahead */
    public record Mentions(List<Mention> mentions, int total) {}
}
