package org.openlines.transcription.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoTest {
    @Test
    void wordsInMidTurnThatPassForAnEchoAreStillTranscribed() {
        Scene scene = Scene.offAir()
                .says("My mother", 600)
                .sounds(800, ms -> -30, ms -> -16)
                .says("My mother works at the hospital.", 600)
                .pauses(1_500);

        assertThat(scene.jobs.get(scene.jobs.size() - 1).speech().seconds()).isGreaterThan(1.9);
    }
    /** Syllables of uneven length and loudness. */
    private static double ai(int ms) {
        return ms < 0 ? Scene.SILENT_DB : -26 + 9 * Math.sin(ms / 37.0) + 4 * Math.sin(ms / 211.0);
    }

    private static double echo(int ms, int lateMs, int downDb) {
        return ai(ms - lateMs) - downDb;
    }

    @ParameterizedTest
    @CsvSource({"true, 200, 15", "false, 200, 15", "false, 60, 12", "true, 560, 20"})
    void itsOwnEchoDoesNotStopTheAi(boolean aired, int lateMs, int downDb) {
        Scene scene = aired ? Scene.onAirWithPersona() : Scene.offAir();

        scene.sounds(20_000, ms -> echo(ms, lateMs, downDb), EchoTest::ai);

        assertThat(scene.floor()).isEmpty();
    }

    @Test
    void aVoiceOverTheEchoIsNoticedWithin150Ms() {
        Scene scene = Scene.offAir().sounds(3_140, ms -> ms < 3_000 ? echo(ms, 200, 15) : Scene.VOICE_DB, EchoTest::ai);

        assertThat(scene.floor()).containsExactly("SpeechStarted");
    }

    @Test
    void onALineWithoutEchoAQuietVoiceIsEnough() {
        Scene scene = Scene.offAir().sounds(3_140, ms -> ms < 3_000 ? Scene.SILENT_DB : -42, EchoTest::ai);

        assertThat(scene.floor()).containsExactly("SpeechStarted");
    }

    @Test
    void mmHmIsAFalseAlarmOverTheAiAndAnAnswerOtherwise() {
        Scene over = Scene.offAir();
        over.words = "Mm-hmm.";
        over.sounds(2_000, ms -> ms >= 1_000 && ms < 1_400 ? Scene.VOICE_DB : Scene.SILENT_DB, EchoTest::ai);

        assertThat(over.floor()).containsExactly("SpeechStarted", "FalseAlarm");
        assertThat(Scene.offAir().says("Mm-hmm.", 400).pauses(1_000).turns()).containsExactly("Mm-hmm.");
    }
}
