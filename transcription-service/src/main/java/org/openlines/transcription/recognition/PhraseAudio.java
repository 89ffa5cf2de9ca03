package org.openlines.transcription.recognition;

import java.time.Duration;

/**
 * A phrase from its start up to now.
 *
 * @param phrase the same while the phrase grows
 * @param audio at {@link #RATE}
 * @param draft what an earlier part of it was heard as, or empty
 */
public record PhraseAudio(long phrase, short[] audio, RecognitionHints hints, String draft, Urgency urgency) {
    public static final int RATE = 16_000;

    /** In the order in which a busy engine takes its work. */
    public enum Urgency {
        ON_AIR,
        /** On air, and still going on: for captions and the bleep. */
        PROVISIONAL,
        OFF_AIR,
        /** Backlog, read after it was said. */
        LATE
    }

    public double seconds() {
        return (double) audio.length / RATE;
    }

    /** How long a hosted provider gets before the next is asked. */
    Duration deadline() {
        return Duration.ofMillis(2_500 + (long) (200 * seconds()));
    }
}
