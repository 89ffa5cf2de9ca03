package org.openlines.transcription.detection;

import java.time.Instant;

/**
 * 32 ms of one leg at 16 kHz, with the VAD's verdict.
 *
 * @param probability of speech; 0 for an echo
 */
public record VadWindow(short[] samples, Instant start, float levelDb, float probability) {
    public Instant end() {
        return start.plusMillis(SpeechDetector.WINDOW_MS);
    }
}
