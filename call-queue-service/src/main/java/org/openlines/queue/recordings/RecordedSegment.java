package org.openlines.queue.recordings;

/**
 * Unbroken sound from one side of an off-air call.
 *
 * @param side 0 for the caller and 1 for the agent
 */
record RecordedSegment(String callSid, int side, long startMicros, int rate, short[] samples) {
    /** About -36 dBFS: above a phone line's hiss, and below quiet speech. */
    private static final int VOICED_PEAK = 500;

    long endMicros() {
        return startMicros + samples.length * 1_000_000L / rate;
    }

    boolean voiced() {
        for (short sample : samples) {
            if (Math.abs(sample) > VOICED_PEAK) {
                return true;
            }
        }
        return false;
    }

    /** Copies what falls into a window of interleaved sound that begins at {@code windowMicros}. */
    void copyInto(short[] window, int channels, long windowMicros) {
        long first = Math.round((startMicros - windowMicros) * (double) rate / 1_000_000);
        long end = Math.min(first + samples.length, window.length / channels);
        for (long at = Math.max(0, first); at < end; at++) {
            window[(int) at * channels + side] = samples[(int) (at - first)];
        }
    }
}
