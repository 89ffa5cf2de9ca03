package org.openlines.simulator.sound;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.audio.Wav;

/** Mono audio, and the measurements that tests judge it by. Levels are in dB, 0 being a full-scale sine. */
public record Sound(short[] samples, int rate) {
    /** The level of {@link #tone} and of a hum. */
    public static final double TONE_DB = -18;

    /** A tone or sound above this counts as heard. */
    public static final double AUDIBLE_DB = -45;

    public static final double FLOOR_DB = -140;

    private static final double ONSET_DB = -35;
    private static final double FULL_SCALE = 32768;
    private static final int WINDOWS_PER_SECOND = 10;
    private static final int SLICES_PER_SECOND = 200;

    public static Sound tone(double hz, Duration length) {
        return tone(hz, length, 48_000);
    }

    public static Sound tone(double hz, Duration length, int rate) {
        Sound tone = new Sound(new short[count(length, rate)], rate);
        for (int i = 0; i < tone.samples.length; i++) {
            tone.samples[i] = sine(2 * Math.PI * hz * i / tone.rate);
        }
        return tone;
    }

    public static Sound silence(Duration length) {
        return new Sound(new short[count(length, 48_000)], 48_000);
    }

    /** Reads 16-bit PCM WAV, and keeps its first channel. */
    public static Sound fromWav(byte[] wav) {
        ByteBuffer in = ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN);
        int channels = 0;
        int rate = 0;
        for (long next = 12; next + 8 <= wav.length; ) {
            int at = (int) next;
            String chunk = new String(wav, at, 4, StandardCharsets.US_ASCII);
            int size = (int) Math.min(Integer.toUnsignedLong(in.getInt(at + 4)), wav.length - at - 8L);
            if (chunk.equals("fmt ") && size >= 16 && in.getShort(at + 22) == 16) {
                channels = in.getShort(at + 10);
                rate = in.getInt(at + 12);
            } else if (chunk.equals("data") && channels > 0 && rate > 0) {
                short[] samples = new short[size / 2 / channels];
                for (int i = 0; i < samples.length; i++) {
                    samples[i] = in.getShort(at + 8 + 2 * channels * i);
                }
                return new Sound(samples, rate);
            }
            next += 8L + size + size % 2;
        }
        throw new IllegalArgumentException("Not a 16-bit PCM WAV file");
    }

    public byte[] wav() {
        return Wav.of(samples, rate, 1);
    }

    public byte[] pcm() {
        return Pcm.toBytes(samples);
    }

    public Duration length() {
        return Duration.ofNanos(samples.length * 1_000_000_000L / rate);
    }

    public Sound at(int newRate) {
        return newRate == rate ? this : new Sound(Resampler.whole(samples, rate, newRate), newRate);
    }

    public Sound then(Sound next) {
        short[] tail = next.at(rate).samples;
        short[] both = Arrays.copyOf(samples, samples.length + tail.length);
        System.arraycopy(tail, 0, both, samples.length, tail.length);
        return new Sound(both, rate);
    }

    public Sound slice(Duration from, Duration to) {
        int end = Math.min(samples.length, count(to, rate));
        return new Sound(Arrays.copyOfRange(samples, Math.min(end, count(from, rate)), end), rate);
    }

    public Sound gain(double db) {
        float factor = (float) Math.pow(10, db / 20);
        short[] out = new short[samples.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = Pcm.toShort(Pcm.toFloat(samples[i]) * factor);
        }
        return new Sound(out, rate);
    }

    /** Without the quiet at either end. */
    public Sound trimmed() {
        int slice = rate / SLICES_PER_SECOND;
        int from = 0;
        int to = samples.length;
        while (from + slice <= to && loudness(from, slice) < AUDIBLE_DB) {
            from += slice;
        }
        while (to - slice >= from && loudness(to - slice, slice) < AUDIBLE_DB) {
            to -= slice;
        }
        return new Sound(Arrays.copyOfRange(samples, from, to), rate);
    }

    /** The level of everything in it. */
    public double loudness() {
        return loudness(0, samples.length);
    }

    /** The steady level at one pitch: the median of 100 ms windows, which a late frame's click does not move. */
    public double level(double hz) {
        double[] levels = sortedLevels(hz);
        return levels[levels.length / 2];
    }

    /** The level at one pitch in the loudest 100 ms, for finding a short leak. */
    public double peakLevel(double hz) {
        double[] levels = sortedLevels(hz);
        return levels[levels.length - 1];
    }

    public boolean has(double hz) {
        return level(hz) > AUDIBLE_DB;
    }

    /** The longest stretch of silence, to 5 ms. */
    public Duration longestGap() {
        return longestBelowHearing(at -> loudness(at, rate / SLICES_PER_SECOND));
    }

    /** The longest drop-out of a steady tone, to 5 ms, whatever else is heard well away from its pitch. */
    public Duration longestGap(double hz) {
        double[] hann = hann(rate / SLICES_PER_SECOND);
        return longestBelowHearing(at -> goertzel(hz, at, hann));
    }

    /** When a tone is first heard, to 5 ms. */
    public Optional<Duration> onset(double hz) {
        double[] hann = hann(rate / SLICES_PER_SECOND);
        for (int at = 0; at + hann.length <= samples.length; at += hann.length) {
            if (goertzel(hz, at, hann) > ONSET_DB) {
                return Optional.of(Duration.ofMillis(1000L * at / rate));
            }
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%d ms at %.0f dB", length().toMillis(), loudness());
    }

    static short sine(double phase) {
        return (short) Math.round(FULL_SCALE * Math.pow(10, TONE_DB / 20) * Math.sin(phase));
    }

    private double loudness(int from, int count) {
        double energy = 0;
        for (int i = from; i < from + count; i++) {
            energy += (double) samples[i] * samples[i];
        }
        return decibels(Math.sqrt(2 * energy / Math.max(1, count)));
    }

    private Duration longestBelowHearing(IntToDoubleFunction levelAt) {
        int slice = rate / SLICES_PER_SECOND;
        long run = 0;
        long longest = 0;
        for (int at = 0; at + slice <= samples.length; at += slice) {
            run = levelAt.applyAsDouble(at) < AUDIBLE_DB ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return Duration.ofMillis(longest * 1000 / SLICES_PER_SECOND);
    }

    private static double[] hann(int length) {
        double[] window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
        return window;
    }

    private double[] sortedLevels(double hz) {
        int window = rate / WINDOWS_PER_SECOND;
        if (samples.length < window) {
            return new double[] {FLOOR_DB};
        }
        double[] hann = hann(window);
        double[] levels = new double[samples.length / window];
        Arrays.setAll(levels, i -> goertzel(hz, i * window, hann));
        Arrays.sort(levels);
        return levels;
    }

    private double goertzel(double hz, int from, double[] hann) {
        double coefficient = 2 * Math.cos(2 * Math.PI * hz / rate);
        double last = 0;
        double before = 0;
        for (int i = 0; i < hann.length; i++) {
            double next = samples[from + i] * hann[i] + coefficient * last - before;
            before = last;
            last = next;
        }
        double power = Math.max(0, last * last + before * before - coefficient * last * before);
        // A sine of amplitude A gives A * n / 4: half for the negative frequency, half for the window.
        return decibels(4 * Math.sqrt(power) / hann.length);
    }

    private static double decibels(double amplitude) {
        return Math.max(FLOOR_DB, 20 * Math.log10(amplitude / FULL_SCALE));
    }

    private static int count(Duration length, int rate) {
        return Math.toIntExact(length.toMillis() * rate / 1000);
    }
}
