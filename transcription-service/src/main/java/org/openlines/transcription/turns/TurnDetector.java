package org.openlines.transcription.turns;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Live;
import org.openlines.contracts.Message;
import org.openlines.transcription.detection.EchoGuard;
import org.openlines.transcription.detection.SpeechDetector;
import org.openlines.transcription.detection.VadWindow;
import org.openlines.transcription.recognition.PhraseAudio.Urgency;
import org.openlines.transcription.recognition.Recognizer;

/**
 * Finds the turns of one leg. Transcription starts at the first short pause, and the words then say how long a pause
 * must be to end the turn. It keeps no time of its own, and is not thread-safe.
 */
public final class TurnDetector {
    /** Marks turns that were heard here, and not typed or played. */
    public static final String TURN_ID_PREFIX = "heard-";

    private static final float STARTS = 0.5f;
    private static final float GOES_ON = 0.35f;
    private static final int ONSET_WINDOWS = 3;
    private static final int RESUME_WINDOWS = 2;
    private static final int LEAD_IN_WINDOWS = 12;
    private static final int LONGEST_LEAD_IN_WINDOWS = 40;

    /** Transcription starts here, or with the pause's first window if the line has gone quiet too. */
    private static final int PAUSE_MS = 96;

    /** Where the detector still hears a voice, the quiet may be the start of a "p" or "t". */
    private static final int FADED_PAUSE_MS = 160;

    /** When no AI is waiting to reply, a shorter pause does not start a speculative transcription. */
    private static final int UNHURRIED_PAUSE_MS = 350;

    /** A phrase of this length ends at a clear pause. Whisper's least window holds 7.7 s. */
    private static final int FULL_PHRASE_MS = 6_000;

    private static final int CLEAR_PAUSE_MS = 250;

    /** A phrase of this length is cut at any dip between words, and one of the longest length is cut regardless. */
    private static final int LONG_PHRASE_MS = 12_000;

    private static final int LONGEST_PHRASE_MS = 18_000;
    private static final float DIP_DB = 15;

    /** The VAD stays on through a room's reverberation, so a pause is counted from where the level fell this far. */
    private static final float FADED_DB = 19;

    private static final Duration LONGEST_TURN = Duration.ofSeconds(30);
    private static final int PROVISIONAL_EVERY_MS = 2_500;

    /** A reply takes about this long to make, so an earlier start would only be thrown away more often. */
    private static final int HEAD_START_MS = 700;

    private final SpeakerContext speaker;
    private final Recognizer recognizer;
    private final EchoGuard echo;
    private final EndOfTurnTimeout endOfTurn;
    private final Consumer<Message> out;
    private final Runnable wake;
    private final Deque<VadWindow> leadIn = new ArrayDeque<>();

    /** In order. All but {@link #current} only wait for their words. */
    private final Deque<OpenTurn> turns = new ArrayDeque<>();

    private @Nullable OpenTurn current;
    private boolean speaking;
    private boolean late;
    private int transcribeAfterMs;
    private boolean heldUp;
    private int voicedWindows;
    private long quietMs = Integer.MAX_VALUE;
    private long wordsAfterMs;
    private float usualLevelDb;

    /** @param wake is run, on any thread, when words are ready; it must bring about a call of {@link #advance} */
    public TurnDetector(
            SpeakerContext speaker, Recognizer recognizer, EchoGuard echo, Consumer<Message> out, Runnable wake) {
        this.speaker = speaker;
        this.recognizer = recognizer;
        this.echo = echo;
        this.out = out;
        this.wake = wake;
        endOfTurn = new EndOfTurnTimeout(speaker);
    }

    /** @param late whether this was said a while ago, so that nothing should react to its start */
    public void hear(VadWindow window, Instant sentAt, boolean late) {
        this.late = late;
        boolean detected = window.probability() >= (speaking ? GOES_ON : STARTS);
        boolean faded = current != null && hurried() && window.levelDb() < usualLevelDb - FADED_DB;
        voicedWindows = detected && !faded ? voicedWindows + 1 : 0;
        quietMs += SpeechDetector.WINDOW_MS;
        transcribeAfterMs = detected ? FADED_PAUSE_MS : isDip(window) ? SpeechDetector.WINDOW_MS : PAUSE_MS;
        if (speaking && current != null) {
            current.phrase().add(window);
            if (voicedWindows > 0) {
                noteVoice(current, window);
            } else if (detected) {
                current.cadence.add(window.levelDb());
            }
            watchLength(current, window, sentAt);
        } else {
            leadIn.add(window);
            while (leadIn.size() > (mayHideWords() ? LONGEST_LEAD_IN_WINDOWS : LEAD_IN_WINDOWS)) {
                leadIn.remove();
            }
            if (voicedWindows >= (current == null ? ONSET_WINDOWS : RESUME_WINDOWS)) {
                speak(window, sentAt);
            }
        }
        advance(0);
    }

    /** The next audio begins this long after the last ended. */
    public void skip(long gapMs) {
        quietMs += gapMs;
        voicedWindows = 0;
        advance(0);
    }

    /** @param starvedMs how long audio has been missing, which is silence unless it turns out to be only delayed */
    public void advance(long starvedMs) {
        long pauseMs = quietMs + starvedMs;
        if (speaking && current != null && isPause(pauseMs)) {
            speaking = false;
            heldUp = current.cadence.heldUp();
            wordsAfterMs = Long.MAX_VALUE;
            finishPhrase(current.phrase());
        }
        turns.forEach(this::collect);
        boolean resuming = voicedWindows > 0 && starvedMs == 0;
        if (current != null && !speaking && !resuming && isOver(current, pauseMs)) {
            current = null;
        }
        while (!turns.isEmpty()
                && !turns.element().equals(current)
                && turns.element().allHeard()) {
            deliver(turns.remove());
        }
    }

    /** When the first audio of the oldest unfinished turn was sent; absent while there is none. */
    public Optional<Instant> busySince() {
        return Optional.ofNullable(turns.peek()).map(turn -> turn.sentAt);
    }

    /** No word before this time is still to come, given audio up to {@code now}. */
    public Instant heardUntil(Instant now) {
        return turns.stream()
                .flatMap(turn -> turn.phrases.stream())
                .filter(phrase -> phrase.unheardMs() > 0)
                .findFirst()
                .map(OpenPhrase::heardUntil)
                .orElse(now.minusMillis((long) Math.max(LEAD_IN_WINDOWS, leadIn.size()) * SpeechDetector.WINDOW_MS));
    }

    /** Drops unfinished turns and publishes nothing. */
    public void close() {
        turns.forEach(turn -> turn.phrases.forEach(phrase -> phrase.cancel(0)));
        turns.clear();
        current = null;
        recognizer.close();
    }

    private void speak(VadWindow window, Instant sentAt) {
        Instant onset = window.end().minusMillis((long) voicedWindows * SpeechDetector.WINDOW_MS);
        long pauseMs = quietMs - (long) voicedWindows * SpeechDetector.WINDOW_MS;
        endOfTurn.spokeAfter(pauseMs, onset);
        OpenTurn turn = current;
        if (turn != null) {
            turn.cadence.wentOnAfter(pauseMs);
        } else {
            usualLevelDb = window.levelDb();
        }
        if (turn != null && hasOutlastedItsShow(turn, sentAt)) {
            turn = null;
        }
        if (turn != null && turn.phrase().lengthMs() < (pauseMs < CLEAR_PAUSE_MS ? LONG_PHRASE_MS : FULL_PHRASE_MS)) {
            // The attempt of this pause serves as provisional text, if that is due.
            turn.phrase().cancel(isOverdue(turn.phrase()) ? 1 : 0);
        } else {
            if (turn == null || isTooLong(turn)) {
                turn = beginTurn(onset, sentAt);
            }
            turn.phrases.add(
                    new OpenPhrase(recognizer, speaker.hints(), leadIn.element().start()));
        }
        if (turn.seemsOver) {
            announce(turn, onset);
        }
        leadIn.forEach(turn.phrase()::add);
        leadIn.clear();
        speaking = true;
        noteVoice(turn, window);
    }

    private OpenTurn beginTurn(Instant onset, Instant sentAt) {
        OpenTurn turn = new OpenTurn(onset, sentAt, echo.aiSpeaking(AudioFrame.micros(onset)));
        turns.add(turn);
        current = turn;
        announce(turn, onset);
        return turn;
    }

    private void announce(OpenTurn turn, Instant at) {
        turn.seemsOver = late;
        if (!late) {
            out.accept(new HearingEvent.SpeechStarted(speaker.leg(), speaker.aired(), at));
        }
    }

    private void noteVoice(OpenTurn turn, VadWindow window) {
        quietMs = 0;
        turn.end = window.end();
        turn.cadence.add(window.levelDb());
        usualLevelDb += (window.levelDb() - usualLevelDb) / 16;
    }

    private void watchLength(OpenTurn turn, VadWindow window, Instant sentAt) {
        OpenPhrase phrase = turn.phrase();
        if (quietMs == 0 && hasOutlastedItsShow(turn, sentAt)) {
            finishPhrase(phrase);
            beginTurn(window.end(), sentAt).phrases.add(new OpenPhrase(recognizer, speaker.hints(), window.end()));
        } else if (quietMs == 0 && phrase.lengthMs() >= (isDip(window) ? LONG_PHRASE_MS : LONGEST_PHRASE_MS)) {
            finishPhrase(phrase);
            OpenTurn next = isTooLong(turn)
                    ? beginTurn(window.end(), turn.sentAt.plus(Duration.between(turn.start, turn.end)))
                    : turn;
            next.phrases.add(new OpenPhrase(recognizer, speaker.hints(), window.end()));
        } else if (quietMs == 0 && isOverdue(phrase) && !phrase.busy()) {
            transcribe(phrase, Urgency.PROVISIONAL);
        }
    }

    private void finishPhrase(OpenPhrase phrase) {
        // Cancels earlier attempts, which would delay this one, but keeps an overdue one: the bleep needs its words.
        phrase.cancel(isOverdue(phrase) && phrase.unheardMs() > 2 * PROVISIONAL_EVERY_MS ? 1 : 0);
        if (phrase.unheardMs() > 0) {
            Urgency live = speaker.aired() ? Urgency.ON_AIR : Urgency.OFF_AIR;
            transcribe(phrase, late ? Urgency.LATE : live);
        }
    }

    /** Speech over an AI can be mistaken for echo, so within a turn the lead-in is extended while it is loud. */
    private boolean mayHideWords() {
        return current != null && !isDip(leadIn.element());
    }

    private boolean isDip(VadWindow window) {
        return window.levelDb() < usualLevelDb - DIP_DB;
    }

    private boolean isPause(long pauseMs) {
        return pauseMs >= UNHURRIED_PAUSE_MS || (pauseMs >= transcribeAfterMs && hurried());
    }

    private boolean hurried() {
        return !late && speaker.awaited();
    }

    private boolean isOverdue(OpenPhrase phrase) {
        return speaker.aired() && !late && phrase.unheardMs() >= PROVISIONAL_EVERY_MS;
    }

    /** A turn lies within one show, so that it is in the right transcript and under that show's dumps and pauses. */
    private boolean hasOutlastedItsShow(OpenTurn turn, Instant sentAt) {
        return !Objects.equals(speaker.showAt(turn.sentAt), speaker.showAt(sentAt));
    }

    private static boolean isTooLong(OpenTurn turn) {
        return Duration.between(turn.start, turn.end).compareTo(LONGEST_TURN) >= 0;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the phrase keeps the result
    private void transcribe(OpenPhrase phrase, Urgency urgency) {
        phrase.transcribe(urgency, hurried() || urgency == Urgency.PROVISIONAL)
                .whenComplete((words, failure) -> wake.run());
    }

    private void collect(OpenTurn turn) {
        for (OpenPhrase phrase : turn.phrases) {
            phrase.collect().ifPresent(revision -> {
                out.accept(new HearingEvent.PhraseHeard(
                        speaker.leg(), speaker.aired(), revision.text(), revision.start(), revision.end()));
                caption(turn.text());
            });
        }
    }

    private boolean isOver(OpenTurn turn, long pauseMs) {
        if (!turn.allHeard()) {
            return pauseMs >= endOfTurn.longestMs();
        }
        if (turn.saysNothing()) {
            return pauseMs >= EndOfTurnWords.QUESTION_MS;
        }
        wordsAfterMs = Math.min(wordsAfterMs, pauseMs);
        long leftMs = endOfTurn.neededMs(turn, heldUp, wordsAfterMs) - pauseMs;
        if (leftMs > 0 && leftMs <= HEAD_START_MS && !turn.seemsOver && turns.size() == 1) {
            turn.seemsOver = true;
            out.accept(new HearingEvent.TurnLikely(turn.as(speaker)));
        }
        return leftMs <= 0;
    }

    private void deliver(OpenTurn turn) {
        out.accept(
                turn.saysNothing()
                        ? new HearingEvent.FalseAlarm(speaker.leg(), speaker.aired())
                        : new HearingEvent.TurnEnded(turn.as(speaker)));
        caption("");
        OpenTurn next = turns.peek();
        if (next != null) {
            // The speaker has gone on meanwhile, so the floor is not free.
            announce(next, next.start);
        }
    }

    private void caption(String text) {
        if (speaker.aired() && !late) {
            out.accept(new Live.Caption(speaker.leg(), text));
        }
    }
}
