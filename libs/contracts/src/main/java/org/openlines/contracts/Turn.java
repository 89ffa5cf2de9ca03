package org.openlines.contracts;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one party said. Times on air are on the show's timeline, as the router stamped them. Whether the audience
 * really heard it is for {@link ShowMarks} to say.
 *
 * @param role {@code host}, {@code real_caller:<name>}, {@code ai_caller:<name>}, or off air {@code agent:<name>}
 * @param showId present only when it belongs to a show's conversation: a turn without one is private
 * @param kept off air, whether the caller's consent allowed storing it when it was said; absent on air, and from a
 *     sender that does not stamp it
 * @param phrases the text in pieces, each with its own times; empty where only the turn's times are known
 */
public record Turn(
        String id,
        String leg,
        String role,
        String text,
        Instant start,
        Instant end,
        @Nullable String showId,
        Source source,
        @Nullable Boolean kept,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Phrase> phrases) {
    public static final String HOST = "host";

    /** Release 0.1 marks a typed turn by its id alone. */
    private static final String TYPED_ID_PREFIX = "typed-";

    public enum Source {
        SPOKEN,
        /** Typed by a host to a persona. Nobody heard it. */
        TYPED,
        /** From a voicemail that was played on air. The leg is that of the call that left it. */
        VOICEMAIL
    }

    /** Words between two pauses. */
    public record Phrase(String text, Instant start, Instant end) {}

    /** Messages from release 0.1 have neither {@code source} nor {@code phrases}. */
    @JsonCreator
    public Turn {
        source = source == null ? sourceOf(id) : source;
        phrases = phrases == null ? List.of() : List.copyOf(phrases);
    }

    public Turn(String id, String leg, String role, String text, Instant start, Instant end, @Nullable String showId) {
        this(id, leg, role, text, start, end, showId, sourceOf(id), null, List.of());
    }

    public static String realCaller(String name) {
        return "real_caller:" + name;
    }

    public static String aiCaller(String name) {
        return "ai_caller:" + name;
    }

    public static String agent(String name) {
        return "agent:" + name;
    }

    public Turn withRole(String other) {
        return new Turn(id, leg, other, text, start, end, showId, source, kept, phrases);
    }

    /** The phrases go, since they no longer match the text. */
    public Turn withText(String other) {
        return new Turn(id, leg, role, other, start, end, showId, source, kept, List.of());
    }

    public Turn withKept(boolean allowed) {
        return new Turn(id, leg, role, text, start, end, showId, source, allowed, phrases);
    }

    private static Source sourceOf(@Nullable String id) {
        return id != null && id.startsWith(TYPED_ID_PREFIX) ? Source.TYPED : Source.SPOKEN;
    }
}
