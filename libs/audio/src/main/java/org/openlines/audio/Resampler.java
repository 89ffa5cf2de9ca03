package org.openlines.audio;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A band-limited polyphase resampler for one stream. It keeps its state, so pieces of any size give exactly what the
 * whole would. The band is flat to 85% of the lower rate's half and 80 dB down from that half on; the delay is 34
 * samples of the lower rate. Not thread-safe.
 */
public final class Resampler {
    private static final int TAPS_AT_LOWER_RATE = 68;
    private static final double CUTOFF = 0.925;
    private static final double KAISER_BETA = 8;
    private static final int MAX_PHASES = 4096;
    private static final Map<List<Integer>, float[][]> FILTERS = new ConcurrentHashMap<>();

    private final int up;
    private final int down;
    private final float[][] phases;
    private final int taps;

    /** The newest input, stored twice so that the last {@code taps} samples always lie side by side. */
    private final float[] history;

    private int oldest;
    private int phase;
    /** How many of the newest samples are 0, up to {@code taps}. A silent line then needs no arithmetic. */
    private int zeros;

    public Resampler(int fromRate, int toRate) {
        if (fromRate <= 0 || toRate <= 0) {
            throw new IllegalArgumentException("Sample rates are positive");
        }
        int common =
                BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
        up = toRate / common;
        down = fromRate / common;
        if (Math.max(up, down) > MAX_PHASES) {
            throw new IllegalArgumentException("Cannot resample from " + fromRate + " Hz to " + toRate + " Hz");
        }
        phases = FILTERS.computeIfAbsent(List.of(up, down), ratio -> design(ratio.get(0), ratio.get(1)));
        taps = phases[0].length;
        history = new float[2 * taps];
    }

    /** Resamples a whole sound, in time with the original and with its tail. */
    public static short[] whole(short[] samples, int fromRate, int toRate) {
        if (fromRate == toRate) {
            return samples;
        }
        Resampler resampler = new Resampler(fromRate, toRate);
        short[] out = resampler.process(Arrays.copyOf(samples, samples.length + resampler.taps));
        int delay = (int) Math.round(resampler.taps / 2.0 * toRate / fromRate);
        return Arrays.copyOfRange(out, delay, delay + (int) ((long) samples.length * toRate / fromRate));
    }

    /** The most samples that {@code count} input samples can give. */
    public int maxOutput(int count) {
        return (int) (((long) count * up + down - 1) / down);
    }

    /** Allocates nothing. Returns how many samples were written to {@code out}, from {@code outOffset}. */
    public int process(float[] in, int offset, int count, float[] out, int outOffset) {
        if (up == down) {
            System.arraycopy(in, offset, out, outOffset, count);
            return count;
        }
        int written = 0;
        for (int i = 0; i < count; i++) {
            history[oldest] = in[offset + i];
            history[oldest + taps] = in[offset + i];
            oldest = oldest + 1 == taps ? 0 : oldest + 1;
            zeros = in[offset + i] == 0 ? Math.min(zeros + 1, taps) : 0;
            for (; phase < up; phase += down) {
                out[outOffset + written++] = zeros == taps ? 0 : convolve(phases[phase]);
            }
            phase -= up;
        }
        return written;
    }

    public short[] process(short[] samples) {
        if (up == down) {
            return samples;
        }
        float[] out = new float[maxOutput(samples.length)];
        return Pcm.toShorts(out, process(Pcm.toFloats(samples), 0, samples.length, out, 0));
    }

    /** Forgets what has passed, as for a new stream. */
    public void reset() {
        Arrays.fill(history, 0);
        phase = 0;
    }

    /** Four sums, because the JIT may not reorder one. */
    private float convolve(float[] filter) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int k = 0, h = oldest; k < filter.length; k += 4, h += 4) {
            a += filter[k] * history[h];
            b += filter[k + 1] * history[h + 1];
            c += filter[k + 2] * history[h + 2];
            d += filter[k + 3] * history[h + 3];
        }
        return a + b + c + d;
    }

    private static float[][] design(int up, int down) {
        double narrowing = Math.min(1, (double) up / down);
        int taps = 4 * (int) Math.ceil(TAPS_AT_LOWER_RATE / narrowing / 4);
        double band = CUTOFF * narrowing;
        float[][] phases = new float[up][taps];
        for (int phase = 0; phase < up; phase++) {
            for (int k = 0; k < taps; k++) {
                double t = taps / 2.0 - 1 - k + (double) phase / up;
                double x = Math.PI * band * t;
                double edge = 2 * t / taps;
                double window = bessel(KAISER_BETA * Math.sqrt(1 - edge * edge)) / bessel(KAISER_BETA);
                phases[phase][k] = (float) (band * (x == 0 ? 1 : Math.sin(x) / x) * window);
            }
        }
        return phases;
    }

    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
