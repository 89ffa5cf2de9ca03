package org.openlines.audio;

/** Measures of a whole array of samples. None allocates. */
public final class Samples {
    private static final float KNEE = 0.9f;

    private Samples() {}

    public static float peak(float[] samples) {
        float peak = 0;
        for (float sample : samples) {
            float size = Math.abs(sample);
            if (size > peak) {
                peak = size;
            }
        }
        return peak;
    }

    public static float rms(float[] samples) {
        float sum = 0;
        for (float sample : samples) {
            sum += sample * sample;
        }
        return (float) Math.sqrt(sum / samples.length);
    }

    /** Leaves all but the top decibel alone, and bends the rest to stay under full scale. */
    public static float softClip(float sample) {
        float over = Math.abs(sample) - KNEE;
        return over <= 0 ? sample : Math.copySign(KNEE + over * (1 - KNEE) / (over + 1 - KNEE), sample);
    }
}
