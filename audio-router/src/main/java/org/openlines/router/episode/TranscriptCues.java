package org.openlines.router.episode;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.openlines.contracts.Legs;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/**
 * The public words of each turn, timed against an episode's audio. A phrase's words are spread evenly over its time.
 */
final class TranscriptCues {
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

    private TranscriptCues() {}

    static List<Cue> of(Episode episode, List<Turn> turns, ShowMarks marks) {
        List<Cue> cues = new ArrayList<>();
        for (Turn turn : turns) {
            List<Word> words = new ArrayList<>();
            marks.publicPhrases(turn).forEach(phrase -> words.addAll(words(episode, phrase)));
            if (!words.isEmpty()
                    && !episode.cut()
                            .within(span(turn.start(), turn.end()))
                            .all()
                            .isEmpty()) {
                cues.add(new Cue(plain(speaker(turn)), words));
            }
        }
        cues.sort(Comparator.comparingDouble(Cue::start));
        return cues;
    }

    /** Collapses white space and control characters, so that the text fits on one line. */
    static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip();
    }

    private static String speaker(Turn turn) {
        int colon = turn.role().indexOf(':');
        return colon < 0
                ? Legs.hostName(turn.leg())
                : turn.role().substring(colon + 1) + (turn.role().startsWith(Turn.aiCaller("")) ? " (AI)" : "");
    }

    private static List<Word> words(Episode episode, Turn.Phrase phrase) {
        String text = plain(phrase.text());
        FrameSpan span = span(phrase.start(), phrase.end());
        List<Word> words = new ArrayList<>();
        int offset = 0;
        for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            long from = span.from() + span.length() * offset / (text.length() + 1);
            offset += word.length() + 1;
            long to = span.from() + span.length() * offset / (text.length() + 1);
            words.add(new Word(word, episode.secondsAt(from), episode.secondsAt(to)));
        }
        return words;
    }

    private static FrameSpan span(Instant start, Instant end) {
        return new FrameSpan(Frames.at(start), Math.max(Frames.at(start) + 1, Frames.at(end)));
    }
}
