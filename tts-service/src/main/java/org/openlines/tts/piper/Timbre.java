package org.openlines.tts.piper;

/**
 * Makes twenty speakers out of one voice. Playing the samples at another rate moves pitch and formants together, as a
 * larger or smaller throat does; the pace is then set apart from that.
 */
record Timbre(double pitch, double pace) {
    /** Each gives a round rate for a 22,050 Hz voice, and so a small filter in the player's resampler. */
    private static final double[] PITCHES = {
        1, 24_000 / 22_050.0, 20_000 / 22_050.0, 23_000 / 22_050.0, 21_000 / 22_050.0
    };

    private static final double[] PACES = {1, 1.07, 0.95, 1.14};
    private static final int RATE_STEP = 50;

    /** Variant 0 is the voice as it was trained. Neighbouring variants differ in both pitch and pace. */
    static Timbre of(int variant) {
        return new Timbre(PITCHES[Math.floorMod(variant, PITCHES.length)], PACES[Math.floorMod(variant, PACES.length)]);
    }

    /** The rate at which to play the voice. */
    int rate(int voiceRate) {
        return (int) Math.round(voiceRate * pitch / RATE_STEP) * RATE_STEP;
    }

    /** How much faster the voice must speak, for its pace to come out right at that rate. */
    double tempo() {
        return pace / pitch;
    }
}
