package org.openlines.transcription.turns;

import java.util.ArrayList;
import java.util.List;
import org.openlines.transcription.detection.SpeechDetector;

/**
 * The loudness contour of one turn. People tend to grow quieter as they finish and to stay loud when they only draw
 * breath, whereas Whisper writes a full stop after both.
 */
final class VoiceCadence {
    /** With less there is nothing to compare the last words with. */
    private static final int LEAST_WINDOWS = 1_000 / SpeechDetector.WINDOW_MS;

    private static final int LAST_WORD_WINDOWS = 14;
    private static final int VOWEL_WINDOWS = 4;
    private static final double USUAL_QUANTILE = 0.85;

    private static final float RISE_DB = 2;

    /** A speaker who has already paused for breath in this turn must show a clear fall in level. */
    private static final int BREATH_MS = 300;

    private static final float CLEAR_FALL_DB = 4;

    private final List<Float> levelsDb = new ArrayList<>();
    private boolean drewBreath;

    void add(float levelDb) {
        levelsDb.add(levelDb);
    }

    void wentOnAfter(long pauseMs) {
        drewBreath |= pauseMs >= BREATH_MS;
    }

    /** Whether the last words sounded as though more will follow. */
    boolean heldUp() {
        int count = levelsDb.size();
        if (count < LEAST_WINDOWS) {
            return false;
        }
        float usualDb = levelsDb.stream().sorted().toList().get((int) (USUAL_QUANTILE * (count - 1)));
        double lastDb = levelsDb.subList(count - LAST_WORD_WINDOWS, count).stream()
                .sorted()
                .skip(LAST_WORD_WINDOWS - VOWEL_WINDOWS)
                .mapToDouble(Float::doubleValue)
                .average()
                .orElseThrow();
        return lastDb > usualDb + (drewBreath ? -CLEAR_FALL_DB : RISE_DB);
    }
}
