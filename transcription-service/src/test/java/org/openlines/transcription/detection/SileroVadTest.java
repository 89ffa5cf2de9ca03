package org.openlines.transcription.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.models.ModelStore;

class SileroVadTest {
    private static final int LEGS = 19;

    @Test
    void legsThatAreJudgedTogetherGetWhatEachWouldAlone() {
        SileroVad silero = new SileroVad(new ModelStore(Settings.fromEnvironment()).silero());
        List<SpeechDetector> alone =
                Stream.generate(silero::newStream).limit(LEGS).toList();
        List<SpeechDetector> together =
                Stream.generate(silero::newStream).limit(LEGS).toList();
        DoubleSummaryStatistics verdicts = new DoubleSummaryStatistics();

        for (int step = 0; step < 20; step++) {
            int now = step;
            int[] legs =
                    IntStream.range(0, LEGS).filter(leg -> (leg + now) % 7 != 0).toArray();
            for (int leg : legs) {
                together.get(leg).expect(vowel(leg, step));
            }
            for (int leg : legs) {
                float verdict = together.get(leg).probability(vowel(leg, step));
                assertThat(verdict).isCloseTo(alone.get(leg).probability(vowel(leg, step)), within(1e-3f));
                verdicts.accept(verdict);
            }
        }

        assertThat(verdicts.getMax() - verdicts.getMin()).isGreaterThan(0.3);
    }

    /** A gliding buzz with a formant, at a pitch of the leg's own. Every third leg is silent. */
    private static short[] vowel(int leg, int step) {
        short[] samples = new short[SpeechDetector.WINDOW_SAMPLES];
        for (int i = 0; i < samples.length && leg % 3 != 0; i++) {
            double seconds = (step * samples.length + i) / 16_000.0;
            double pitch = 100 + 7 * leg;
            double sincePulse = (pitch * seconds + 30 * seconds * seconds) % 1 / pitch;
            samples[i] = (short) (9_000 * Math.exp(-400 * sincePulse) * Math.sin(2 * Math.PI * 650 * sincePulse));
        }
        return samples;
    }
}
