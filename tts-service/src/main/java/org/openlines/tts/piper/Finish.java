package org.openlines.tts.piper;

/** Piper scales each sentence to full scale and pads it. This gives all the same loudness and a natural pause. */
final class Finish {
    /** 20 dB below full scale, as a telephone talker is. */
    private static final double TARGET_RMS = 3_277;

    private static final double MAX_PEAK = 23_000;

    /** 40 dB below the peak that Piper gives. */
    private static final int QUIET = 330;

    private static final int LEAD_IN_MS = 15;
    private static final int DECAY_MS = 40;
    private static final int SENTENCE_PAUSE_MS = 180;
    private static final int CLAUSE_PAUSE_MS = 50;

    private Finish() {}

    static short[] apply(short[] raw, int rate, boolean wholeSentence) {
        int first = -1;
        int last = -1;
        int peak = 0;
        long energy = 0;
        for (int i = 0; i < raw.length; i++) {
            int size = Math.abs(raw[i]);
            energy += (long) size * size;
            peak = Math.max(peak, size);
            if (size > QUIET) {
                first = first < 0 ? i : first;
                last = i;
            }
        }
        if (first < 0) {
            return new short[0];
        }
        double gain = Math.min(MAX_PEAK / peak, TARGET_RMS / Math.sqrt((double) energy / (last - first + 1)));
        int from = Math.max(0, first - rate * LEAD_IN_MS / 1_000);
        int to = Math.min(raw.length, last + 1 + rate * DECAY_MS / 1_000);
        short[] out = new short[to - from + rate * (wholeSentence ? SENTENCE_PAUSE_MS : CLAUSE_PAUSE_MS) / 1_000];
        for (int i = from; i < to; i++) {
            out[i - from] = (short) Math.round(raw[i] * gain);
        }
        return out;
    }
}
