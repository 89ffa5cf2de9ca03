package org.openlines.router.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.openlines.contracts.Legs;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Span;
import org.openlines.router.recording.Spans;

/**
 * Turns as they lie in an episode's audio. Only a turn's start and end are known, so its words are spread evenly
 * between them, and those anywhere near a dump, a bleep or a pause in the recording are left out.
 */
final class Cues {
    static final String OMITTED = "[…]";

    private static final int MARGIN_FRAMES = Frames.PER_SECOND;
    private static final double MARGIN_SHARE = 0.1;

    /** Turns are padded with silence, so one that a cut only grazes lost no word. */
    private static final int GRAZE_FRAMES = 2;

    record Word(String text, double start, double end) {}

    record Cue(String speaker, List<Word> words) {
        double start() {
            return words.get(0).start();
        }

        double end() {
            return words.get(words.size() - 1).end();
        }

        String text() {
            return String.join(" ", words.stream().map(Word::text).toList());
        }
    }

    private Cues() {}

    static List<Cue> of(Episode episode, List<Script.Spoken> turns) {
        List<Cue> cues = new ArrayList<>();
        for (Script.Spoken turn : turns) {
            long from = episode.frameAt(turn.start());
            Span span = new Span(from, Math.max(from + 1, episode.frameAt(turn.end())));
            if (!turn.text().isBlank() && !episode.cut().within(span).all().isEmpty()) {
                cues.add(new Cue(
                        plain(turn.speaker()), words(episode, plain(turn.text()), span, unheard(episode, turn, span))));
            }
        }
        cues.sort(Comparator.comparingDouble(Cue::start));
        return cues;
    }

    /** On one line. */
    static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    }

    private static List<Span> unheard(Episode episode, Script.Spoken turn, Span span) {
        List<Span> unheard = new ArrayList<>(episode.index().dumps());
        unheard.addAll(innerCuts(episode.cut(), span));
        String leg = Objects.requireNonNullElse(turn.leg(), Legs.HOST);
        episode.index().bleeps().stream()
                .filter(bleep -> bleep.leg().equals(leg) || bleep.leg().equals(Legs.voicemail(leg)))
                .forEach(bleep -> unheard.add(bleep.span()));
        long margin = MARGIN_FRAMES + Math.round(MARGIN_SHARE * span.length());
        return unheard.stream()
                .filter(span.widened(-GRAZE_FRAMES)::overlaps)
                .map(cut -> cut.widened(margin))
                .toList();
    }

    /** A turn's padding may reach into silence that was trimmed, which is no loss of words. */
    private static List<Span> innerCuts(Spans cut, Span turn) {
        return new Spans(List.of(turn))
                .without(cut.all()).all().stream()
                        .filter(gap -> gap.length() > MARGIN_FRAMES / 2)
                        .toList();
    }

    private static List<Word> words(Episode episode, String text, Span span, List<Span> unheard) {
        List<Word> words = new ArrayList<>();
        int offset = 0;
        boolean omitting = false;
        for (String word : text.split(" ", -1)) {
            long from = span.from() + span.length() * offset / (text.length() + 1);
            offset += word.length() + 1;
            long to = span.from() + span.length() * offset / (text.length() + 1);
            boolean omitted = unheard.stream().anyMatch(new Span(from, to + 1)::overlaps);
            double start = omitted && omitting ? words.remove(words.size() - 1).start() : episode.secondsAt(from);
            words.add(new Word(omitted ? OMITTED : word, start, episode.secondsAt(to)));
            omitting = omitted;
        }
        return words;
    }
}
