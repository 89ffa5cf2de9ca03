package org.openlines.router.mixer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.audio.Decibels;
import org.openlines.audio.Samples;
import org.openlines.router.Tones;

class VoiceChainTest {
    @ParameterizedTest
    @CsvSource({"-32,-20", "-10,-20", "-40,-28"})
    void bringsCallersToOneLevelWithinTwelveDecibels(double inDb, double outDb) {
        assertThat(levelAfter(1_000, inDb, VoiceChain.Stages.ALL)).isCloseTo(outDb, within(0.5));
    }

    @Test
    void gatesLineNoiseAndDoesNotPullItUp() {
        assertThat(levelAfter(1_000, -60, VoiceChain.Stages.ALL)).isCloseTo(-84, within(0.5));
    }

    @Test
    void takesOutHum() {
        assertThat(levelAfter(50, -20, new VoiceChain.Stages(true, false, false)))
                .isLessThan(-32);
    }

    @Test
    void leavesAllAloneWhenOff() {
        assertThat(levelAfter(50, -60, VoiceChain.Stages.NONE)).isCloseTo(-60, within(0.01));
    }

    private static double levelAfter(double hertz, double rmsDb, VoiceChain.Stages stages) {
        VoiceChain chain = new VoiceChain();
        float[] tone = Tones.frame(hertz, 0, Frames.RATE);
        float gain = Decibels.toGain(rmsDb) / Samples.rms(tone);
        float[] in = new float[Frames.SAMPLES];
        Frames.add(tone, gain, gain, in);
        float[] out = new float[Frames.SAMPLES];
        for (int frame = 0; frame < 300; frame++) {
            chain.process(in, stages, out);
        }
        return Decibels.of(Samples.rms(out));
    }
}
