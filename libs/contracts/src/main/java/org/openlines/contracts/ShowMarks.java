package org.openlines.contracts;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stretches of a show that are kept from its audience, and the one rule for what that leaves of a turn. Only
 * audio-router writes them. It keeps the current show's on {@code studio.state}, and answers
 * {@code GET /internal/shows/{id}/marks} for any show. Each value is complete and the rule is a pure function, so it
 * does not matter whether a turn or a mark arrives first.
 */
public record ShowMarks(String showId, List<Mark> marks) implements State {
    public static final String KEY = "marks";

    /** Stands for words that are left out. */
    public static final String OMITTED = "[…]";

    /** Turns are padded with silence, so one that a mark only grazes lost no word. */
    private static final Duration GRAZE = Duration.ofMillis(2 * AudioFrame.MILLIS);

    /** How far a word may lie from where it is estimated: this, and a tenth of its turn's length. */
    private static final Duration MARGIN = Duration.ofSeconds(1);

    public enum MarkKind {
        DUMP,
        PAUSE,
        BLEEP
    }

    /**
     * @param leg the one voice that a bleep covers; absent for a mark on the whole programme
     * @param end absent for a pause that still lasts
     */
    public record Mark(
            MarkKind kind,
            @Nullable String leg,
            Instant start,
            @Nullable Instant end) {
        boolean overlaps(Instant from, Instant until) {
            return start.isBefore(until) && (end == null || end.isAfter(from));
        }

        boolean touches(Turn turn) {
            boolean itsVoice = leg == null || leg.equals(turn.leg()) || leg.equals(Legs.voicemail(turn.leg()));
            boolean padded = turn.start().plus(GRAZE).isBefore(turn.end().minus(GRAZE));
            return itsVoice
                    && (padded
                            ? overlaps(turn.start().plus(GRAZE), turn.end().minus(GRAZE))
                            : overlaps(turn.start(), turn.end().plusNanos(1_000)));
        }
    }

    public ShowMarks {
        marks = List.copyOf(marks);
    }

    public static ShowMarks none(String showId) {
        return new ShowMarks(showId, List.of());
    }

    @Override
    public String key() {
        return KEY;
    }

    /** These marks and those, in order. Marks are never withdrawn, and a pause that has ended wins over its beginning. */
    public ShowMarks plus(List<Mark> more) {
        Map<Mark, Mark> byBeginning = new HashMap<>();
        for (Mark mark : Stream.concat(marks.stream(), more.stream()).toList()) {
            byBeginning.merge(
                    new Mark(mark.kind(), mark.leg(), mark.start(), null),
                    mark,
                    (one, other) -> one.end() == null
                                    || (other.end() != null && other.end().isAfter(one.end()))
                            ? other
                            : one);
        }
        return new ShowMarks(
                showId,
                byBeginning.values().stream()
                        .sorted(Comparator.comparing(Mark::start)
                                .thenComparing(Mark::kind)
                                .thenComparing(mark -> String.valueOf(mark.leg())))
                        .toList());
    }

    /** The marks that lie on any part of this stretch. */
    public List<Mark> between(Instant from, Instant until) {
        return marks.stream().filter(mark -> mark.overlaps(from, until)).toList();
    }

    /** Whether the recording is paused now. */
    public boolean paused() {
        return marks.stream().anyMatch(mark -> mark.kind() == MarkKind.PAUSE && mark.end() == null);
    }

    public Fate fateOf(Turn turn) {
        if (turn.showId() == null) {
            return Fate.OFF_AIR;
        }
        if (turn.source() == Turn.Source.TYPED) {
            return Fate.TYPED;
        }
        List<MarkKind> kinds = touching(turn).stream().map(Mark::kind).toList();
        if (kinds.contains(MarkKind.DUMP)) {
            return Fate.DUMPED;
        }
        if (kinds.contains(MarkKind.PAUSE)) {
            return Fate.OFF_THE_RECORD;
        }
        return kinds.isEmpty() ? Fate.AIRED : Fate.BLEEPED;
    }

    /**
     * The turn as anyone may read it, with one {@link #OMITTED} for each run of words that a mark may cover. It is
     * empty if no word is left. A phrase that a mark touches goes whole. Where the turn has no phrases, its words are
     * spread evenly over its time, and all within a margin of a mark go.
     */
    public List<Turn.Phrase> publicPhrases(Turn turn) {
        if (turn.showId() == null
                || turn.source() == Turn.Source.TYPED
                || turn.text().isBlank()) {
            return List.of();
        }
        List<Mark> touching = touching(turn);
        boolean timed = !turn.phrases().isEmpty();
        if (touching.isEmpty()) {
            return timed ? turn.phrases() : List.of(new Turn.Phrase(turn.text(), turn.start(), turn.end()));
        }
        Duration margin = timed
                ? Duration.ZERO
                : MARGIN.plus(Duration.between(turn.start(), turn.end()).dividedBy(10));
        List<Turn.Phrase> left = new ArrayList<>();
        boolean omitting = false;
        boolean anyLeft = false;
        for (Turn.Phrase piece : timed ? turn.phrases() : estimatedWords(turn)) {
            Instant from = piece.start().minus(margin);
            Instant until = piece.end().plus(margin).plusNanos(1_000);
            boolean omitted = touching.stream().anyMatch(mark -> mark.overlaps(from, until));
            Instant start = omitted && omitting ? left.remove(left.size() - 1).start() : piece.start();
            left.add(omitted ? new Turn.Phrase(OMITTED, start, piece.end()) : piece);
            omitting = omitted;
            anyLeft |= !omitted;
        }
        // The audience did hear that a bleeped speaker spoke.
        return anyLeft || fateOf(turn) == Fate.BLEEPED ? left : List.of();
    }

    /** {@link #publicPhrases} as one text. */
    public String publicText(Turn turn) {
        return publicPhrases(turn).stream().map(Turn.Phrase::text).collect(Collectors.joining(" "));
    }

    private List<Mark> touching(Turn turn) {
        return marks.stream().filter(mark -> mark.touches(turn)).toList();
    }

    private static List<Turn.Phrase> estimatedWords(Turn turn) {
        String text = turn.text().replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
        Duration length = Duration.between(turn.start(), turn.end());
        List<Turn.Phrase> words = new ArrayList<>();
        int offset = 0;
        for (String word : text.split(" ", -1)) {
            Instant from = turn.start().plus(length.multipliedBy(offset).dividedBy(text.length() + 1L));
            offset += word.length() + 1;
            Instant until = turn.start().plus(length.multipliedBy(offset).dividedBy(text.length() + 1L));
            words.add(new Turn.Phrase(word, from, until));
        }
        return words;
    }
}
