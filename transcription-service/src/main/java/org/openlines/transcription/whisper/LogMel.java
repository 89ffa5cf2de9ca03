package org.openlines.transcription.whisper;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** Whisper's features of 16 kHz audio. Not thread-safe. */
final class LogMel {
    static final int HOP = 160;
    private static final int WINDOW = 400;
    private static final int BINS = WINDOW / 2 + 1;
    private static final double BIN_HZ = 40;
    private static final float FLOOR = 1e-10f;
    private static final double LOG_STEP = Math.log(6.4) / 27;

    private final FloatFFT_1D fft = new FloatFFT_1D(WINDOW);
    private final float[] hann = new float[WINDOW];
    private final float[][] filters;
    private final int[] firstBin;
    private final int[] endBin;

    LogMel(int mels) {
        for (int i = 0; i < WINDOW; i++) {
            hann[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / WINDOW));
        }
        filters = filters(mels);
        firstBin = new int[mels];
        endBin = new int[mels];
        for (int m = 0; m < mels; m++) {
            firstBin[m] = (int) (edge(m, mels) / BIN_HZ);
            endBin[m] = Math.min(BINS, (int) (edge(m + 2, mels) / BIN_HZ) + 1);
        }
    }

    /** Slaney's filters, as a weight for each band and bin. */
    static float[][] filters(int mels) {
        float[][] weights = new float[mels][BINS];
        for (int m = 0; m < mels; m++) {
            double low = edge(m, mels);
            double peak = edge(m + 1, mels);
            double high = edge(m + 2, mels);
            for (int k = 0; k < BINS; k++) {
                double slope = Math.min((BIN_HZ * k - low) / (peak - low), (high - BIN_HZ * k) / (high - peak));
                weights[m][k] = (float) (Math.max(0, slope) * 2 / (high - low));
            }
        }
        return weights;
    }

    /** Band after band, {@code frames} values each, with silence after the audio. */
    FloatBuffer of(short[] audio, int frames) {
        float[] features = new float[filters.length * frames];
        float highest = (float) Math.log10(FLOOR);
        Arrays.fill(features, highest);
        float[] spectrum = new float[WINDOW];
        float[] power = new float[BINS];
        for (int frame = 0; frame < frames && frame * HOP - WINDOW / 2 < audio.length; frame++) {
            for (int i = 0; i < WINDOW; i++) {
                int at = Math.abs(frame * HOP - WINDOW / 2 + i);
                spectrum[i] = at < audio.length ? hann[i] * audio[at] / 32768f : 0;
            }
            fft.realForward(spectrum);
            // The transform packs the two purely real bins into its first pair.
            power[0] = spectrum[0] * spectrum[0];
            power[BINS - 1] = spectrum[1] * spectrum[1];
            for (int k = 1; k < BINS - 1; k++) {
                power[k] = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
            }
            for (int m = 0; m < filters.length; m++) {
                float sum = 0;
                for (int k = firstBin[m]; k < endBin[m]; k++) {
                    sum += filters[m][k] * power[k];
                }
                features[m * frames + frame] = (float) Math.log10(Math.max(sum, FLOOR));
                highest = Math.max(highest, features[m * frames + frame]);
            }
        }
        for (int i = 0; i < features.length; i++) {
            features[i] = (Math.max(features[i], highest - 8) + 4) / 4;
        }
        return FloatBuffer.wrap(features);
    }

    private static double edge(int index, int mels) {
        double mel = (15 + Math.log(8) / LOG_STEP) * index / (mels + 1);
        return mel < 15 ? 200 * mel / 3 : 1000 * Math.exp(LOG_STEP * (mel - 15));
    }
}
