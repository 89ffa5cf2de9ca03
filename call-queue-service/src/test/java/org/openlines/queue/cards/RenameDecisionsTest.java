package org.openlines.queue.cards;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.QueueEvent;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.screening.ScreeningDecisions;

class RenameDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void aPersonWhoIsRenamedDuringTheirCallKeepsTheNameAndOthersAreTold() {
        studio.callFrom("a", "+12125550147");
        studio.act(
                change -> RenameDecisions.apply(change, new DatabaseEntry.Renamed(null, "+12125550147", null, "Ann")));
        studio.act(change -> ScreeningDecisions.report(
                change, change.live("a"), new LineRequests.Screened("Anne", null, null, null, null, null, true)));
        studio.hangUp("a");

        assertThat(studio.sent(QueueEvent.CallerRenamed.class))
                .containsExactly(new QueueEvent.CallerRenamed("a", "Ann"));
        assertThat(studio.entries(DatabaseEntry.CallOver.class))
                .singleElement()
                .returns(true, DatabaseEntry.CallOver::nameTyped)
                .returns("Ann", over -> over.line().card().name());
    }
}
