package org.openlines.audio;

/** Conversions between decibels and factors of amplitude. */
public final class Decibels {
    private Decibels() {}

    public static float toGain(double decibels) {
        return (float) Math.pow(10, decibels / 20);
    }

    public static double of(double gain) {
        return 20 * Math.log10(gain);
    }
}
