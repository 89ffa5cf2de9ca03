package org.openlines.tts.piper;

import java.util.Arrays;
import org.openlines.audio.Pcm;

/** Normalizes the loudness of one sentence as it streams, trims its leading silence and ends it with a pause. */
final class LoudnessNormalizer {
    /** 20 dB below full scale, as a telephone talker is. */
    private static final double TARGET_RMS = 0.1;

    /** Peaks above this are soft-clipped, since the gain is set before they are known. */
    private static final float KNEE = 0.5f;

    private static final float MAX_PEAK = 0.8f;

    /** 25 dB below the speech. */
    private static final int QUIET = 185;

    private static final int LEAD_IN_MS = 15;
    private static final int DECAY_MS = 40;
    private static final int SENTENCE_PAUSE_MS = 180;
    private static final int CLAUSE_PAUSE_MS = 50;

    private final float gain;
    private final int rate;

    /** Trailing quiet samples, held back until what follows shows whether they are a pause or padding. */
    private short[] quiet = new short[0];

    private boolean begun;

    /** @param gain see {@link #gainFor} */
    LoudnessNormalizer(float gain, int rate) {
        this.gain = gain;
        this.rate = rate;
    }

    /** The gain for a voice, from one sample sentence. Its other sentences are about as loud. */
    static float gainFor(float[] sample) {
        float peak = 0;
        double energy = 0;
        for (float value : sample) {
            peak = Math.max(peak, Math.abs(value));
            energy += value * value;
        }
        int first = -1;
        int last = -1;
        for (int i = 0; i < sample.length; i++) {
            if (Math.abs(sample[i]) > peak / 100) {
                first = first < 0 ? i : first;
                last = i;
            }
        }
        return first < 0 ? 1 : (float) (TARGET_RMS / Math.sqrt(energy / (last - first + 1)));
    }

    /** What can be played now; it may be nothing. */
    short[] next(float[] raw) {
        short[] all = Arrays.copyOf(quiet, quiet.length + raw.length);
        int first = -1;
        int last = -1;
        for (int i = quiet.length; i < all.length; i++) {
            all[i] = Pcm.toShort(rounded(gain * raw[i - quiet.length]));
            if (Math.abs(all[i]) > QUIET) {
                first = first < 0 ? i : first;
                last = i;
            }
        }
        quiet = Arrays.copyOfRange(all, last + 1, all.length);
        int from = begun ? 0 : Math.max(0, first - samples(LEAD_IN_MS));
        begun |= first >= 0;
        return Arrays.copyOfRange(all, from, last + 1);
    }

    short[] end(boolean wholeSentence) {
        short[] decay = Arrays.copyOf(quiet, Math.min(quiet.length, samples(DECAY_MS)));
        return Arrays.copyOf(
                decay, begun ? decay.length + samples(wholeSentence ? SENTENCE_PAUSE_MS : CLAUSE_PAUSE_MS) : 0);
    }

    private static float rounded(float value) {
        float over = Math.abs(value) - KNEE;
        float room = MAX_PEAK - KNEE;
        return over <= 0 ? value : Math.copySign(KNEE + room * over / (room + over), value);
    }

    private int samples(int millis) {
        return rate * millis / 1_000;
    }
}
