package org.openlines.transcription.detection;

/** Judges one stream of 16 kHz audio, a window at a time. */
public interface SpeechDetector {
    int WINDOW_SAMPLES = 512;
    int WINDOW_MS = 32;

    /** The next call will be {@link #probability} for this window, so work on it may begin. */
    default void expect(short[] window) {}

    /** The probability that someone is speaking. */
    float probability(short[] window);

    /** Forgets what has passed. */
    void reset();
}
