package org.openlines.transcription.turns;

/** How long one speaker's pause must be to end their turn. */
final class Patience {
    /** With no AI waiting there is no hurry, and whole sentences are transcribed better than halves. */
    private static final int UNHURRIED_MS = 1_500;

    /** No reply is ready sooner than this after the words, so waiting that long costs nothing. */
    private static final int REPLY_MS = 300;

    /** A longer silence is a turn of its own, and no habit. */
    private static final int LONGEST_INNER_PAUSE_MS = 1_400;

    private static final int HABIT_MARGIN_MS = 150;
    private static final int LONGEST_FOR_A_SENTENCE_MS = 950;

    private final Speaker speaker;
    private long habitMs;

    Patience(Speaker speaker) {
        this.speaker = speaker;
    }

    /** Someone who pauses and goes on is likely to do it again. The habit fades with each new start. */
    void spokeAfter(long pauseMs) {
        habitMs = pauseMs <= LONGEST_INNER_PAUSE_MS ? Math.max(habitMs, pauseMs + HABIT_MARGIN_MS) : habitMs * 2 / 3;
    }

    /**
     * @param heldUp see {@link Cadence#heldUp}
     * @param wordsAfterMs how far into the pause the words were known
     */
    long neededMs(String text, boolean heldUp, long wordsAfterMs) {
        int byWords = Endings.pauseMs(text);
        if (!speaker.awaited()) {
            return speaker.pace().scale(Math.max(byWords, UNHURRIED_MS));
        }
        long byHabit = byWords < Endings.SENTENCE_MS
                ? 0
                : speaker.pace()
                        .scale(heldUp ? LONGEST_FOR_A_SENTENCE_MS : (int) Math.min(habitMs, LONGEST_FOR_A_SENTENCE_MS));
        return Math.max(
                Math.max(speaker.pace().scale(byWords), byHabit),
                Math.min(wordsAfterMs + REPLY_MS, LONGEST_FOR_A_SENTENCE_MS));
    }

    /** After this, a turn is over whatever its words. */
    long longestMs() {
        return speaker.pace().scale(Endings.UNFINISHED_MS);
    }
}
