package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    private static final int[] RATES = {8_000, 16_000, 22_050, 24_000, 44_100, 48_000};

    @Property(tries = 40, seed = "4")
    void oddSizedPiecesGiveExactlyWhatTheWholeDoes(
            @ForAll @IntRange(max = 5) int from, @ForAll @IntRange(max = 5) int to, @ForAll long seed) {
        Random random = new Random(seed);
        float[] noise = new float[2_003];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = random.nextFloat() - 0.5f;
        }
        float[] whole = resample(noise, RATES[from], RATES[to]);

        Resampler resampler = new Resampler(RATES[from], RATES[to]);
        float[] pieces = new float[whole.length];
        int written = 0;
        for (int at = 0; at < noise.length; ) {
            int count = Math.min(noise.length - at, random.nextInt(338));
            int made = resampler.process(noise, at, count, pieces, written);
            assertThat(made).isLessThanOrEqualTo(resampler.maxOutput(count));
            written += made;
            at += count;
        }

        assertThat(written).isEqualTo(whole.length);
        assertThat(Arrays.equals(pieces, whole)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {4_100, 6_000, 15_000, 23_000})
    void whatAPhoneCannotCarryDoesNotAlias(int hertz) {
        assertThat(level(resample(tone(hertz, 48_000), 48_000, 8_000))).isLessThan(-75);
    }

    @ParameterizedTest
    @CsvSource({
        "300,48000,8000",
        "3400,48000,8000",
        "3400,8000,48000",
        "6700,16000,48000",
        "1000,22050,48000",
        "9000,44100,48000"
    })
    void theBandIsFlat(int hertz, int from, int to) {
        assertThat(level(resample(tone(hertz, from), from, to))).isCloseTo(0, within(0.1));
    }

    @Test
    void aWholeSoundKeepsItsLengthAndTime() {
        short[] click = new short[800];
        click[400] = 10_000;

        short[] out = Resampler.whole(click, 8_000, 48_000);

        assertThat(out).hasSize(4_800);
        assertThat(Pcm.toFloat(out[2_400])).isEqualTo(Samples.peak(Pcm.toFloats(out)));
    }

    @Test
    void refusesRatesThatItCannotRelate() {
        assertThatThrownBy(() -> new Resampler(47_999, 48_000)).hasMessageContaining("47999");
        assertThatThrownBy(() -> new Resampler(0, 48_000)).isInstanceOf(IllegalArgumentException.class);
    }

    static float[] tone(double hertz, int rate) {
        float[] tone = new float[rate / 5];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) Math.sin(2 * Math.PI * hertz * i / rate + Math.PI / 4);
        }
        return tone;
    }

    static float[] resample(float[] in, int from, int to) {
        Resampler resampler = new Resampler(from, to);
        float[] out = new float[resampler.maxOutput(in.length)];
        return Arrays.copyOf(out, resampler.process(in, 0, in.length, out, 0));
    }

    /** Of the second half, against a full-scale sine. */
    static double level(float[] samples) {
        return Decibels.of(Math.sqrt(2) * Samples.rms(Arrays.copyOfRange(samples, samples.length / 2, samples.length)));
    }
}
