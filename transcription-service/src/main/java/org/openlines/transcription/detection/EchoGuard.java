package org.openlines.transcription.detection;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells an AI's voice that comes back from a speakerphone from the caller's own, by loudness. For each possible delay
 * it learns how far the line stays below the AI. Speech only ever adds to an echo, so the low end of that ratio is the
 * echo alone; on a line without one it sinks to the noise, and a quiet caller can interrupt too.
 */
public final class EchoGuard {
    /** Up to 700 ms: a carrier's round trip and the room. */
    private static final int DELAYS = 35;

    private static final float ASSUMED_DB = -16;
    private static final float LOWEST_DB = -45;
    private static final float HIGHEST_DB = -10;
    private static final float MARGIN_DB = 7;

    /** Falling three times as fast as it rises, an estimate settles on the lower quartile. */
    private static final float RISE_DB = 0.15f;

    private static final float FALL_DB = 0.45f;
    private static final float AUDIBLE_DB = -40;

    private final float[] couplingDb = new float[DELAYS];
    private final PlaybackLoudness played;

    public EchoGuard(PlaybackLoudness played) {
        this.played = played;
        Arrays.fill(couplingDb, ASSUMED_DB);
    }

    /** Whether the AI alone explains a window of this level. Call it once for every window, since it also learns. */
    public boolean explains(long timeMicros, float levelDb) {
        float expectedDb = PlaybackLoudness.SILENT_DB;
        for (int delay = 0; delay < DELAYS; delay++) {
            long then = timeMicros - delay * PlaybackLoudness.SLOT_MICROS;
            float playedDb = played.at(then);
            // A window is longer than a slot, and stamps jitter.
            float aroundDb = Math.max(
                    playedDb,
                    Math.max(
                            played.at(then - PlaybackLoudness.SLOT_MICROS),
                            played.at(then + PlaybackLoudness.SLOT_MICROS)));
            expectedDb = Math.max(expectedDb, aroundDb + couplingDb[delay]);
            if (playedDb > AUDIBLE_DB) {
                float step = levelDb - playedDb > couplingDb[delay] ? RISE_DB : -FALL_DB;
                couplingDb[delay] = Math.max(LOWEST_DB, Math.min(HIGHEST_DB, couplingDb[delay] + step));
            }
        }
        return levelDb < expectedDb + MARGIN_DB;
    }

    /** Whether the AI has just been speaking. */
    public boolean aiSpeaking(long timeMicros) {
        return IntStream.range(0, DELAYS)
                .anyMatch(delay -> played.at(timeMicros - delay * PlaybackLoudness.SLOT_MICROS) > AUDIBLE_DB);
    }
}
