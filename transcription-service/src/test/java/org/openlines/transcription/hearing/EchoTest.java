package org.openlines.transcription.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoTest {
    @Test
    void wordsInMidTurnThatPassForAnEchoAreStillTranscribed() {
        HearingScenario scenario = HearingScenario.offAir()
                .says("My mother", 600)
                .sounds(800, ms -> -30, ms -> -16)
                .says("My mother works at the hospital.", 600)
                .pauses(1_500);

        assertThat(scenario.jobs.get(scenario.jobs.size() - 1).speech().seconds())
                .isGreaterThan(1.9);
    }
    /** Syllables of uneven length and loudness. */
    private static double ai(int ms) {
        return ms < 0 ? HearingScenario.SILENT_DB : -26 + 9 * Math.sin(ms / 37.0) + 4 * Math.sin(ms / 211.0);
    }

    private static double echo(int ms, int lateMs, int downDb) {
        return ai(ms - lateMs) - downDb;
    }

    @ParameterizedTest
    @CsvSource({"true, 200, 15", "false, 200, 15", "false, 60, 12", "true, 560, 20"})
    void itsOwnEchoDoesNotStopTheAi(boolean aired, int lateMs, int downDb) {
        HearingScenario scenario = aired ? HearingScenario.onAirWithPersona() : HearingScenario.offAir();

        scenario.sounds(20_000, ms -> echo(ms, lateMs, downDb), EchoTest::ai);

        assertThat(scenario.floor()).isEmpty();
    }

    @Test
    void aVoiceOverTheEchoIsNoticedWithin150Ms() {
        HearingScenario scenario = HearingScenario.offAir()
                .sounds(3_140, ms -> ms < 3_000 ? echo(ms, 200, 15) : HearingScenario.VOICE_DB, EchoTest::ai);

        assertThat(scenario.floor()).containsExactly("SpeechStarted");
    }

    @Test
    void onALineWithoutEchoAQuietVoiceIsEnough() {
        HearingScenario scenario = HearingScenario.offAir()
                .sounds(3_140, ms -> ms < 3_000 ? HearingScenario.SILENT_DB : -42, EchoTest::ai);

        assertThat(scenario.floor()).containsExactly("SpeechStarted");
    }

    @Test
    void mmHmIsAFalseAlarmOverTheAiAndAnAnswerOtherwise() {
        HearingScenario over = HearingScenario.offAir();
        over.words = "Mm-hmm.";
        over.sounds(
                2_000,
                ms -> ms >= 1_000 && ms < 1_400 ? HearingScenario.VOICE_DB : HearingScenario.SILENT_DB,
                EchoTest::ai);

        assertThat(over.floor()).containsExactly("SpeechStarted", "FalseAlarm");
        assertThat(HearingScenario.offAir().says("Mm-hmm.", 400).pauses(1_000).turns())
                .containsExactly("Mm-hmm.");
    }
}
