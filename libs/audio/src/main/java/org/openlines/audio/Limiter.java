package org.openlines.audio;

/**
 * A stereo true-peak limiter for 48 kHz. It looks {@link #LATENCY} samples ahead at four times the rate, so the gain is
 * down before a peak arrives, even one that lies between samples. Allocates nothing; not thread-safe.
 */
public final class Limiter {
    public static final int LATENCY = 80;

    private static final int TAPS = 16;
    private static final int ATTACK = 64;
    private static final int HOLD = 80;
    private static final int RING = 128;
    private static final double RELEASE_PER_SAMPLE = 1 / (0.08 * 48_000);

    /** No peak between samples is this many times larger than the samples around it. */
    private static final float OVERSHOOT = 2.2f;

    private static final float[][] BETWEEN = {interpolator(0.25), interpolator(0.5), interpolator(0.75)};

    private final float ceiling;

    // Stored twice, so that the newest samples always lie side by side.
    private final float[] pastLeft = new float[2 * RING];
    private final float[] pastRight = new float[2 * RING];
    private final double[] cuts = new double[ATTACK];

    private int at;
    private int loudFor;
    private int heldFor;
    private float peakNow;
    private float peakBefore;
    private double cut;
    private double cutSum;

    public Limiter(double ceilingDb) {
        ceiling = Decibels.toGain(ceilingDb);
    }

    /** In place. */
    public void process(float[] left, float[] right) {
        for (int i = 0; i < left.length; i++) {
            at = (at + 1) & (RING - 1);
            pastLeft[at] = left[i];
            pastLeft[at + RING] = left[i];
            pastRight[at] = right[i];
            pastRight[at + RING] = right[i];
            if (OVERSHOOT * Math.abs(left[i]) > ceiling || OVERSHOOT * Math.abs(right[i]) > ceiling) {
                loudFor = TAPS;
            }
            float gain = nextGain();
            left[i] = gain * pastLeft[at + RING - LATENCY];
            right[i] = gain * pastRight[at + RING - LATENCY];
        }
    }

    private float nextGain() {
        if (loudFor > 0) {
            loudFor--;
            peakNow = Math.max(peakNow, Math.max(truePeak(pastLeft), truePeak(pastRight)));
        }
        float peak = Math.max(peakNow, peakBefore);
        if (++heldFor == HOLD) {
            heldFor = 0;
            peakBefore = peakNow;
            peakNow = 0;
        }
        cut = cut < 1e-6 ? 0 : cut * (1 - RELEASE_PER_SAMPLE);
        if (peak > ceiling) {
            cut = Math.max(cut, 1 - ceiling / peak);
        }
        int slot = at & (ATTACK - 1);
        cutSum += cut - cuts[slot];
        cuts[slot] = cut;
        return (float) (1 - cutSum / ATTACK);
    }

    private float truePeak(float[] past) {
        int first = at + RING - TAPS + 1;
        float a = 0;
        float b = 0;
        float c = 0;
        for (int k = 0; k < TAPS; k++) {
            float sample = past[first + k];
            a += BETWEEN[0][k] * sample;
            b += BETWEEN[1][k] * sample;
            c += BETWEEN[2][k] * sample;
        }
        float own = Math.abs(past[first + TAPS / 2 - 1]);
        return Math.max(Math.max(own, Math.abs(a)), Math.max(Math.abs(b), Math.abs(c)));
    }

    private static float[] interpolator(double fraction) {
        float[] taps = new float[TAPS];
        for (int k = 0; k < TAPS; k++) {
            double x = Math.PI * (k - (TAPS / 2.0 - 1) - fraction);
            taps[k] = (float) (Math.sin(x) / x * (0.5 + 0.5 * Math.cos(2 * x / (TAPS + 1))));
        }
        return taps;
    }
}
