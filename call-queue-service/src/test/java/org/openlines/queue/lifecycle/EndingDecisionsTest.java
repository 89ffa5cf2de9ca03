package org.openlines.queue.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.DatabaseEntry;

class EndingDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void apologiesGoToThoseWhoMetAFullQueueOrGaveUpButNeverToWithheldNumbers() {
        studio.set(rules -> {
            rules.apologyText = true;
            rules.maxQueueSize = 3;
        });
        studio.callFrom("patient", "+12125550101");
        studio.callFrom("hasty", "+12125550102");
        studio.callFrom("withheld", "+266696687");
        studio.callFrom("full", "+12125550103");
        studio.hangUp("full");
        studio.pass(29);
        studio.hangUp("hasty");
        studio.pass(1);
        studio.hangUp("patient");
        studio.hangUp("withheld");

        assertThat(studio.entries(DatabaseEntry.Apology.class))
                .extracting(DatabaseEntry.Apology::number)
                .containsExactly("+12125550103", "+12125550101");
    }
}
