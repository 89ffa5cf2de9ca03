package org.openlines.bench.reply;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.openlines.simulator.sound.Sound;

/**
 * The hosted transcription's ears, at almost no cost: it finds which stretch of which clip it was sent, by the rise and
 * fall of its level, and answers with the words that lie there. Audio that is lost or sent twice thus shows as word
 * errors. Every answer ends in a full stop, so the text never gives away whether the caller has finished.
 */
final class ClipRecogniser {
    private static final double SILENCE = Utterance.amplitude(-42);
    private static final int FEWEST_WINDOWS = 10;

    /** How far a stretch may reach past the ends of its clip, in windows. */
    private static final int OVERHANG = 5;

    private final List<Utterance> known;
    private final int longest;

    ClipRecogniser(List<Utterance> known) {
        this.known = List.copyOf(known);
        longest = known.stream().mapToInt(one -> one.envelope().length).max().orElse(0);
    }

    String words(Sound sound) {
        double[] sent = trimmed(Utterance.envelope(sound));
        if (sent.length < FEWEST_WINDOWS) {
            return "";
        }
        if (sent.length > longest) {
            // Two turns run together, which only a side that is far behind sends.
            sent = Arrays.copyOfRange(sent, sent.length - longest / 2, sent.length);
        }
        double mean = Arrays.stream(sent).average().orElseThrow();
        double[] shape = Arrays.stream(sent).map(level -> level - mean).toArray();
        Utterance best = known.get(0);
        int bestStart = 0;
        double bestLikeness = Double.NEGATIVE_INFINITY;
        for (Utterance candidate : known) {
            for (int start = -OVERHANG; start + shape.length <= candidate.envelope().length + OVERHANG; start++) {
                double likeness = likeness(shape, candidate.envelope(), start);
                if (likeness > bestLikeness) {
                    best = candidate;
                    bestStart = start;
                    bestLikeness = likeness;
                }
            }
        }
        return wordsBetween(best, bestStart, bestStart + shape.length);
    }

    /** Pearson's correlation, but for a factor that is the same for every candidate. */
    private static double likeness(double[] shape, double[] clip, int start) {
        double product = 0;
        double sum = 0;
        double squares = 0;
        for (int i = Math.max(0, -start); i < Math.min(shape.length, clip.length - start); i++) {
            double level = clip[start + i];
            product += shape[i] * level;
            sum += level;
            squares += level * level;
        }
        return product / Math.sqrt(squares - sum * sum / shape.length + 1e-12);
    }

    /** The clips have no word times, so each word is placed by its share of the letters. */
    private static String wordsBetween(Utterance utterance, int from, int to) {
        String transcript = utterance.clip().transcript().toLowerCase(Locale.ROOT);
        List<String> words = new ArrayList<>();
        int letters = 0;
        for (String word : transcript.split(" ", -1)) {
            int middle = utterance.windowAt((letters + word.length() / 2.0) / transcript.length());
            if (middle >= from && middle < to) {
                words.add(word);
            }
            letters += word.length() + 1;
        }
        return words.isEmpty() ? "" : String.join(" ", words) + ".";
    }

    private static double[] trimmed(double[] levels) {
        int from = 0;
        int to = levels.length;
        while (from < to && levels[from] < SILENCE) {
            from++;
        }
        while (to > from && levels[to - 1] < SILENCE) {
            to--;
        }
        return Arrays.copyOfRange(levels, from, to);
    }
}
