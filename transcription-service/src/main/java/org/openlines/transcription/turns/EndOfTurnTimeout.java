package org.openlines.transcription.turns;

import java.time.Duration;
import java.time.Instant;

/** How long one speaker's pause must be to end their turn. */
final class EndOfTurnTimeout {
    /** With no AI waiting there is no hurry, and whole sentences are transcribed better than halves. */
    private static final int UNHURRIED_MS = 1_500;

    /** No reply is ready sooner than this after the words, so waiting that long costs nothing. */
    private static final int REPLY_MS = 300;

    private static final int LONGEST_FOR_A_REPLY_MS = 950;

    /** A longer silence separates two turns, and does not count towards the speaker's habit of pausing. */
    private static final int LONGEST_INNER_PAUSE_MS = 1_400;

    private static final int HABIT_MARGIN_MS = 150;

    /**
     * The pause allowed grows with the turn's length: a short remark needs a quick answer, and a story has long
     * breaths.
     */
    private static final int LEAST_DOUBT_MS = 700;

    private static final int REMARK_MS = 2_000;
    private static final int SPOKEN_FOR_EACH_MS_OF_DOUBT = 10;

    private final SpeakerContext speaker;
    private long habitMs;
    private Instant talkingSince = Instant.EPOCH;
    private String judgedText = "";
    private int byWords = EndOfTurnWords.pauseMs("");

    EndOfTurnTimeout(SpeakerContext speaker) {
        this.speaker = speaker;
    }

    /** Someone who pauses and goes on is likely to do it again. The habit fades with each new start. */
    void spokeAfter(long pauseMs, Instant onset) {
        if (pauseMs <= LONGEST_INNER_PAUSE_MS) {
            habitMs = Math.max(habitMs, pauseMs + HABIT_MARGIN_MS);
        } else {
            habitMs = habitMs * 2 / 3;
            talkingSince = onset;
        }
    }

    /**
     * @param heldUp see {@link VoiceCadence#heldUp}
     * @param wordsAfterMs how far into the pause the words were known
     */
    long neededMs(OpenTurn turn, boolean heldUp, long wordsAfterMs) {
        String text = turn.text();
        if (!text.equals(judgedText)) {
            judgedText = text;
            byWords = EndOfTurnWords.pauseMs(text);
        }
        if (!speaker.awaited()) {
            return speaker.pace().scale(Math.max(byWords, UNHURRIED_MS));
        }
        int doubtMs = doubtMs(turn.end);
        int byVoice = byWords < EndOfTurnWords.SENTENCE_MS ? 0 : heldUp ? doubtMs : (int) Math.min(habitMs, doubtMs);
        return Math.max(
                speaker.pace().scale(Math.max(byWords, byVoice)),
                Math.min(wordsAfterMs + REPLY_MS, LONGEST_FOR_A_REPLY_MS));
    }

    /** After this, a turn is over whatever its words. */
    long longestMs() {
        return speaker.pace().scale(EndOfTurnWords.UNFINISHED_MS);
    }

    private int doubtMs(Instant end) {
        long storyMs = Math.max(0, Duration.between(talkingSince, end).toMillis() - REMARK_MS);
        return (int) Math.min(LONGEST_INNER_PAUSE_MS, LEAST_DOUBT_MS + storyMs / SPOKEN_FOR_EACH_MS_OF_DOUBT);
    }
}
