package org.openlines.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LimiterTest {
    @Test
    void catchesPeaksThatLieBetweenSamples() {
        float[] left = ResamplerTest.tone(12_000, 48_000);
        for (int i = 0; i < left.length; i++) {
            left[i] *= 1.2f * Math.min(1, i / 500f);
        }
        assertThat(Decibels.of(Samples.peak(left))).as("no sample shows it").isLessThan(-1.4);

        new Limiter(-1.4).process(left, new float[left.length]);

        assertThat(truePeak(left)).isBetween(-2.0, -1.0);
    }

    @Test
    void holdsSuddenBurstsUnderTheCeiling() {
        Random random = new Random(1);
        float[] bursts = new float[16_000];
        for (int i = 0; i < bursts.length; i++) {
            bursts[i] = (float) random.nextGaussian() * (i / 1_000 % 2 == 0 ? 0.01f : 3);
        }
        float[] right = ResamplerTest.resample(bursts, 32_000, 48_000);

        new Limiter(-1.4).process(new float[right.length], right);

        assertThat(truePeak(right)).isBetween(-2.0, -1.0);
    }

    @Test
    void onlyDelaysWhatIsQuietEnough() {
        float[] in = ResamplerTest.tone(440, 48_000);
        for (int i = 0; i < in.length; i++) {
            in[i] *= 0.5f;
        }
        float[] out = in.clone();

        new Limiter(-1.4).process(out, new float[out.length]);

        assertThat(Arrays.equals(out, Limiter.LATENCY, out.length, in, 0, in.length - Limiter.LATENCY))
                .isTrue();
    }

    private static double truePeak(float[] samples) {
        return Decibels.of(Samples.peak(ResamplerTest.resample(samples, 48_000, 384_000)));
    }
}
