package org.openlines.tts.piper;

import java.util.Arrays;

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
    private static final int HOP_MS = 15;
    private static final int SEARCH_MS = 6;

    /** Variant 0 is the voice as it was trained. Neighbouring variants differ in both pitch and pace. */
    static Timbre of(int variant) {
        return new Timbre(PITCHES[Math.floorMod(variant, PITCHES.length)], PACES[Math.floorMod(variant, PACES.length)]);
    }

    /** The rate at which to play what {@link #paced} gives. */
    int rate(int voiceRate) {
        return (int) Math.round(voiceRate * pitch / RATE_STEP) * RATE_STEP;
    }

    /** Overlap-add of pieces that are each shifted to where they best continue the last (WSOLA). */
    short[] paced(short[] in, int voiceRate) {
        double tempo = pace / pitch;
        int hop = voiceRate * HOP_MS / 1_000;
        int search = voiceRate * SEARCH_MS / 1_000;
        if (Math.abs(tempo - 1) < 0.02 || in.length < 4 * hop) {
            return in;
        }
        int hops = (int) (in.length / tempo / hop);
        short[] padded = Arrays.copyOf(in, in.length + 2 * (hop + search));
        short[] out = new short[hops * hop];
        int sequel = 0;
        for (int k = 0; k < hops; k++) {
            int nominal = (int) (k * hop * tempo);
            int start = k == 0 ? 0 : bestMatch(padded, sequel, Math.max(0, nominal - search), nominal + search, hop);
            for (int i = 0; i < hop; i++) {
                float share = (float) i / hop;
                out[k * hop + i] = (short) (padded[sequel + i] * (1 - share) + padded[start + i] * share);
            }
            sequel = start + hop;
        }
        return out;
    }

    private static int bestMatch(short[] in, int wanted, int from, int to, int length) {
        int best = from;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int start = from; start <= to; start++) {
            long product = 0;
            long energy = 1;
            // Voiced sound lies low, so every fourth sample is enough to line it up.
            for (int i = 0; i < length; i += 4) {
                long sample = in[start + i];
                product += sample * in[wanted + i];
                energy += sample * sample;
            }
            double score = product / Math.sqrt((double) energy);
            if (score > bestScore) {
                bestScore = score;
                best = start;
            }
        }
        return best;
    }
}
