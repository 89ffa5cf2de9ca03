package org.openlines.gateway.playout;

/**
 * Decides which live frames to leave out. The far end's queue is the jitter buffer: its lowest level over a second is
 * needless delay, which is removed by dropping frames, quiet ones first.
 */
final class LatencyShedder {
    private static final long WINDOW_MS = 1_000;
    private static final long KEEP_IN_QUIET_MS = 5;
    private static final long KEEP_IN_SOUND_MS = 40;

    /** About -40 dBFS. */
    private static final int QUIET_PEAK = 330;

    private long windowEndsMs = Long.MIN_VALUE;
    private long leastLeadMs;
    private long spareMs;

    boolean drops(short[] samples, long lengthMs, long leadMs, long nowMs) {
        leastLeadMs = Math.min(leastLeadMs, leadMs);
        spareMs = Math.min(spareMs, leadMs);
        if (nowMs >= windowEndsMs) {
            windowEndsMs = nowMs + WINDOW_MS;
            spareMs = leastLeadMs;
            leastLeadMs = leadMs;
        }
        long leftMs = spareMs - lengthMs;
        if (leftMs < KEEP_IN_QUIET_MS || (leftMs < KEEP_IN_SOUND_MS && !isQuiet(samples))) {
            return false;
        }
        spareMs = leftMs;
        return true;
    }

    private static boolean isQuiet(short[] samples) {
        for (short sample : samples) {
            if (Math.abs(sample) > QUIET_PEAK) {
                return false;
            }
        }
        return true;
    }
}
