package org.openlines.agent.offair.screener;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.agent.testing.Scene;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;

class ScreenerSessionTest {
    private final Scene scene = new Scene();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            Hi, my name is Dave and I'm calling from New York. | Dave | New York
            Yeah, this is Mary Ann in Leeds. | Mary Ann | Leeds
            Zoë, from Cork. | Zoë | Cork
            Hello? Bob. | Bob |
            I'm calling from Ohio. | | Ohio
            He hoped there would be stew for dinner. | |
            """)
    void withNoModelItAsksFixedQuestionsAndReadsTheAnswers(String first, String name, String place) {
        scene.model.present = false;
        screen(first, "The buses are always late.");

        assertThat(scene.played()).containsExactly(ScreenerSession.WHO, ScreenerSession.WHAT, ScreenerSession.CLOSING);
        assertThat(card().name()).isEqualTo(name);
        assertThat(card().place()).isEqualTo(place);
        assertThat(card().topic()).isEqualTo("The buses are always late.");
        assertThat(card().done()).isTrue();
    }

    @Test
    void aModelThatFailsGivesWayToTheFixedQuestions() {
        scene.model.failing = true;
        screen("I'm Dave.", "You fucking idiots.");

        assertThat(card().warnings()).containsExactly(CallerCardExtractor.ABUSIVE);
        assertThat(card().rank()).isOne();
    }

    @Test
    void aModelThatNeverFinishesIsStopped() {
        screen("I'm Dave.", "Buses.", "They are late.", "Very late.");

        assertThat(card().done()).isTrue();
        assertThat(card().topic()).contains("Buses.");
    }

    @Test
    void aSilentCallerIsBackOnHoldInTenSecondsEvenWithNoSpeech() {
        scene.player.down = true;
        scene.put("Dave", LineState.SCREENING);
        scene.pass(ScreenerSession.SILENT_CALLER.toMillis());

        assertThat(card().done()).isTrue();
        assertThat(card().topic()).isNull();
    }

    @Test
    void noisesMarkABadLine() {
        scene.put("Dave", LineState.SCREENING);
        IntStream.range(0, 3).forEach(noise -> scene.deliver(new HearingEvent.FalseAlarm("Dave", false)));
        scene.pass(10_000);

        assertThat(card().warnings()).containsExactly(CallerCardExtractor.BAD_LINE);
    }

    private void screen(String... answers) {
        scene.put("Dave", LineState.SCREENING);
        for (String answer : answers) {
            scene.pass(5_500);
            scene.says("Dave", answer);
        }
        scene.pass(6_000);
    }

    private LineRequests.Screened card() {
        return scene.fakes.cards.get(scene.fakes.cards.size() - 1);
    }
}
