package org.openlines.queue.texts;

import static org.assertj.core.api.Assertions.assertThat;

import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.GatewayState;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.servicetesting.TestPostgres;

class TextOptOutTableTest {
    private static final String PHONE = "+12125550147";

    private final TestPostgres.Schema schema = TestPostgres.emptySchema();

    @Test
    void anOptOutThatOnlyKafkaHadIsStoredAndOutlivesKafka() {
        Jdbi jdbi = schema.migrate().jdbi();
        StateView before = new StateView();
        before.put(GatewayState.TextOptOut.of(PHONE));
        FakePublisher publisher = new FakePublisher();
        StateView emptied = publisher.state;

        TextOptOutTable.reconcile(jdbi, before, publisher);
        TextOptOutTable.reconcile(jdbi, emptied, publisher);
        assertThat(emptied.all(GatewayState.TextOptOut.class)).containsExactly(GatewayState.TextOptOut.of(PHONE));

        jdbi.useTransaction(handle -> TextOptOutTable.store(
                handle,
                new DatabaseEntry.TextChoice(GatewayState.TextOptOut.of(PHONE).digest(), false),
                publisher));
        jdbi.useHandle(handle -> assertThat(TextOptOutTable.has(handle, PHONE)).isFalse());
        assertThat(emptied.all(GatewayState.TextOptOut.class)).isEmpty();
    }
}
