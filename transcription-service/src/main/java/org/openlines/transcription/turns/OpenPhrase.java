package org.openlines.transcription.turns;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.openlines.contracts.Turn;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.detection.VadWindow;
import org.openlines.transcription.recognition.PhraseAudio;
import org.openlines.transcription.recognition.RecognitionHints;
import org.openlines.transcription.recognition.RecognitionResult;
import org.openlines.transcription.recognition.Recognizer;

/**
 * A stretch of a turn that is transcribed in one piece. While it grows it is transcribed again from its start, which
 * costs no more than a short piece would and gives the model the context.
 */
final class OpenPhrase {
    /** Words that are new or were revised, and the times that they lie between. */
    record Revision(String text, Instant start, Instant end) {}

    private record Attempt(CompletableFuture<RecognitionResult> words, int windows, Instant end) {}

    private static final AtomicLong IDS = new AtomicLong();
    private static final float CLEAR = 0.8f;

    /** The last word of unfinished speech may be cut in two. */
    private static final Duration UNSURE_TAIL = Duration.ofMillis(500);

    /** How many words before the new ones are published again, and how long they can have taken. */
    private static final int OVERLAP_WORDS = 2;

    private static final Duration OVERLAP = Duration.ofMillis(1_500);

    private final long id = IDS.incrementAndGet();
    private final List<short[]> audio = new ArrayList<>();
    private final Deque<Attempt> attempts = new ArrayDeque<>();
    private final Recognizer recognizer;
    private final RecognitionHints hints;
    private final Instant start;
    private Instant end;
    private Instant heardUntil;
    private String text = "";
    private int heardWindows;
    private int clearMs;

    OpenPhrase(Recognizer recognizer, RecognitionHints hints, Instant start) {
        this.recognizer = recognizer;
        this.hints = hints;
        this.start = start;
        end = start;
        heardUntil = start;
    }

    void add(VadWindow window) {
        recognizer.follow(id, audio.size() * SpeechDetector.WINDOW_SAMPLES, window.samples(), hints);
        audio.add(window.samples());
        end = window.end();
        clearMs += window.probability() >= CLEAR ? SpeechDetector.WINDOW_MS : 0;
    }

    int lengthMs() {
        return audio.size() * SpeechDetector.WINDOW_MS;
    }

    /** How much of it no result covers. */
    int unheardMs() {
        return (audio.size() - heardWindows) * SpeechDetector.WINDOW_MS;
    }

    boolean busy() {
        return !attempts.isEmpty();
    }

    String text() {
        return text;
    }

    /** Without the lead-in before its turn and the pause after it. */
    Turn.Phrase within(Instant turnStart, Instant turnEnd) {
        Instant from = start.isBefore(turnStart) ? turnStart : start;
        Instant until = end.isAfter(turnEnd) ? turnEnd : end;
        return new Turn.Phrase(text, from, until.isBefore(from) ? from : until);
    }

    /** No word before this time is still to come. */
    Instant heardUntil() {
        return heardUntil.minus(UNSURE_TAIL);
    }

    /**
     * Asks for the words so far. The result is taken by {@link #collect}.
     *
     * @param quickly offers the earlier text as a draft, which int8 checks a little less exactly than it would write it
     */
    CompletableFuture<RecognitionResult> transcribe(PhraseAudio.Urgency urgency, boolean quickly) {
        short[] joined = new short[audio.size() * SpeechDetector.WINDOW_SAMPLES];
        for (int i = 0; i < audio.size(); i++) {
            System.arraycopy(audio.get(i), 0, joined, i * SpeechDetector.WINDOW_SAMPLES, SpeechDetector.WINDOW_SAMPLES);
        }
        CompletableFuture<RecognitionResult> words =
                recognizer.transcribe(new PhraseAudio(id, joined, hints, quickly ? text : "", urgency));
        attempts.add(new Attempt(words, audio.size(), end));
        return words;
    }

    /** Gives up all attempts but the oldest {@code kept}. */
    void cancel(int kept) {
        while (attempts.size() > kept) {
            attempts.removeLast().words().cancel(false);
        }
    }

    /** Takes the newest finished result. If every provider failed, the text stays as it was. */
    Optional<Revision> collect() {
        Attempt done = attempts.stream()
                .filter(attempt -> attempt.words().isDone())
                .reduce((a, b) -> b)
                .orElse(null);
        if (done == null) {
            return Optional.empty();
        }
        while (!attempts.isEmpty() && attempts.element().windows() <= done.windows()) {
            attempts.remove().words().cancel(false);
        }
        String before = text;
        Instant beforeUntil = heardUntil;
        heardWindows = done.windows();
        heardUntil = done.end();
        if (!done.words().isCompletedExceptionally()) {
            text = HallucinationFilter.remove(done.words().join(), hints, clearMs);
        }
        return text.isEmpty() || text.equals(before)
                ? Optional.empty()
                : Optional.of(revisionSince(before, beforeUntil));
    }

    /** Word times are not known, but words that follow an unchanged text cannot lie long before its end. */
    private Revision revisionSince(String before, Instant beforeUntil) {
        List<String> old = List.of(before.split(" ", -1));
        List<String> words = List.of(text.split(" ", -1));
        int same = 0;
        while (same < Math.min(old.size(), words.size())
                && EndOfTurnWords.plain(old.get(same)).equals(EndOfTurnWords.plain(words.get(same)))) {
            same++;
        }
        int from = old.size() - OVERLAP_WORDS;
        Instant since = beforeUntil.minus(OVERLAP);
        if (from <= 0 || same < from || from >= words.size() || since.isBefore(start)) {
            return new Revision(text, start, heardUntil);
        }
        return new Revision(String.join(" ", words.subList(from, words.size())), since, heardUntil);
    }
}
