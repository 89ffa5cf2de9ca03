package org.openlines.queue.screening;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;

class ScreeningDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void theScreenerGetsAFewAtATimeAndADeadOneLosesNobody() {
        studio.set(rules -> rules.screener = true);
        studio.call("a", "b", "c", "d");
        assertThat(studio.in(CallGroup.SCREENING)).containsExactly("a", "b", "c");
        assertThat(studio.line("a").path().feed()).isEqualTo(Line.Feed.HOLD_MUSIC);

        studio.act(change -> ScreeningDecisions.report(
                change, change.live("b"), new LineRequests.Screened("Bo", null, "Bees", null, 4, null, true)));
        assertThat(studio.in(CallGroup.SCREENING)).containsExactly("a", "c", "d");
        studio.pass(26);
        assertThat(studio.in(CallGroup.SCREENING)).isEmpty();
        assertThat(studio.in(CallGroup.NEXT)).containsExactly("b", "a", "c", "d");
    }

    @Test
    void aTypedNameWinsOverWhatTheScreenerHeard() {
        studio.ringFromBrowser("w", "Siobhán Nguyen", null);
        studio.pickUp("w");
        studio.act(change -> ScreeningDecisions.report(
                change,
                change.live("w"),
                new LineRequests.Screened("Chivon", "Cork", "tax", "Chivon from Cork: tax", 3, List.of(), true)));

        assertThat(studio.line("w").card())
                .returns("Siobhán Nguyen", Line.Card::name)
                .returns("Siobhán Nguyen from Cork: tax", Line.Card::pitch);
    }
}
