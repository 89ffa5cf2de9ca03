package org.openlines.transcription.turns;

import java.util.Set;
import java.util.regex.Pattern;
import org.openlines.transcription.recognition.RecognitionHints;
import org.openlines.transcription.recognition.RecognitionResult;

/** Removes hallucinations: text that a model writes when it has heard no words. */
final class HallucinationFilter {
    private static final Pattern SOUND_NAMES =
            Pattern.compile("\\[[^]]*]|\\([^)]*\\)|\\*[^*]{2,}\\*|[♪♫\\p{Cntrl}\uFFFD]");
    private static final Pattern LOOP = Pattern.compile("(\\b\\p{L}.{2,60}?)\\1{4,}");
    private static final int MAX_LENGTH = 2_000;

    /** Callers do say some of these, so they are removed only when little voice was detected. */
    private static final Set<String> STOCK = Set.of(
            "you", "the", "i", "so", "and", "oh", "bye", "thank you", "thanks for watching", "thank you for watching");

    private static final int CLEAR_VOICE_MS = 200;
    private static final double NO_SPEECH = 0.6;
    private static final double GUESSING = -1;

    /** The most characters that a faint moment of voice can plausibly hold. */
    private static final int MAX_FAINT_LENGTH = 30;

    private HallucinationFilter() {}

    /** @param clearMs how long the detector was sure of a voice */
    static String remove(RecognitionResult words, RecognitionHints hints, int clearMs) {
        String text =
                words.text().substring(0, Math.min(MAX_LENGTH, words.text().length()));
        text = LOOP.matcher(SOUND_NAMES.matcher(text).replaceAll(" ")).replaceAll("$1");
        text = text.replaceAll("\\s+", " ").strip();
        String plain = EndOfTurnWords.plain(text);
        boolean faint = clearMs < CLEAR_VOICE_MS;
        boolean guessed = words.logProbability() < GUESSING && (faint || words.noSpeech() > NO_SPEECH);
        boolean parroted = plain.equals(EndOfTurnWords.plain(hints.prompt()))
                && (faint || hints.names().size() > 2);
        boolean tooMuch = faint && plain.length() > MAX_FAINT_LENGTH;
        return plain.isEmpty() || guessed || parroted || tooMuch || (faint && STOCK.contains(plain)) ? "" : text;
    }
}
