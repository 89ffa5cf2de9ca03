package org.openlines.queue.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.GatewayState;
import org.openlines.contracts.Message;
import org.openlines.contracts.State;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.Entry;
import org.openlines.servicetesting.TestPostgres;

/** Names, merges and opt-outs on a real PostgreSQL. */
class PeopleTest {
    private static final String PHONE = "+12125550147";
    private final TestPostgres.Schema schema = TestPostgres.emptySchema();

    @Test
    void aRenameReachesThePersonAndTheirCallsOfTheSameNameOrNone() {
        schema.migrate().jdbi().useHandle(handle -> {
            String id = People.learn(handle, PHONE, "Chivon", false, null);
            List.of("Bob", "Caller #4", "Chivon", "Chivon").forEach(name -> addCall(handle, id, name));

            assertThat(People.rename(handle, new Entry.Renamed("c3", PHONE, "Chivon", "Siobhán")))
                    .containsExactlyInAnyOrder("c1", "c2", "c3");
            People.learn(handle, PHONE, "Shivon", false, null);
            People.rename(handle, new Entry.Renamed("c0", PHONE, "Bob", "Rob"));

            assertThat(column(handle, "SELECT name FROM calls ORDER BY call_sid"))
                    .containsExactly("Rob", "Siobhán", "Siobhán", "Siobhán");
            assertThat(column(handle, "SELECT name FROM people")).containsExactly("Siobhán");

            People.rename(handle, new Entry.Renamed(null, PHONE, "Siobhán", null));
            People.learn(handle, PHONE, "Shivon", false, null);
            assertThat(column(handle, "SELECT name FROM calls ORDER BY call_sid"))
                    .containsExactly("Rob", null, null, null);
            assertThat(column(handle, "SELECT name FROM people")).containsExactly("Shivon");
        });
    }

    @Test
    void addingAKnownNumberReportsWhatDiffersAndLosesNoNote() {
        schema.migrate().jdbi().useHandle(handle -> {
            assertThat(PersonMerge.add(
                                    handle, PHONE, new PeopleResource.Details(PHONE, "Ann", null, "Shy"), null, false)
                            .known())
                    .isFalse();
            PeopleResource.Details again = new PeopleResource.Details(PHONE, "Annie", "Leeds", "Has a dog");

            assertThat(PersonMerge.add(handle, PHONE, again, 7, false).conflicts())
                    .containsExactly(new PersonMerge.Conflict(7, "name", "Ann", "Annie"));
            assertThat(column(handle, "SELECT concat_ws('|', name, place, notes) FROM people"))
                    .containsExactly("Ann|Leeds|Shy\nHas a dog");

            assertThat(PersonMerge.add(handle, PHONE, again, 7, true).rename())
                    .isEqualTo(new Entry.Renamed(null, PHONE, "Ann", "Annie"));
            assertThat(column(handle, "SELECT concat_ws('|', name, place, notes) FROM people"))
                    .containsExactly("Annie|Leeds|Shy\nHas a dog");
        });
    }

    @Test
    void aNameThatNoCallGaveCountsAsTypedAfterAnUpgrade() {
        schema.migrateTo("2").jdbi().useHandle(handle -> {
            handle.execute(
                    "INSERT INTO people (id, phone, name) VALUES ('heard', '+1', 'Chivon'), ('imported', '+2', 'Ann')");
            addCall(handle, "heard", "Chivon");
        });

        schema.migrate()
                .jdbi()
                .useHandle(
                        handle -> assertThat(column(handle, "SELECT id FROM people WHERE name_typed AND added_by_hand"))
                                .containsExactly("imported"));
    }

    @Test
    void anOptOutThatOnlyKafkaHadIsStoredAndOutlivesKafka() {
        Jdbi jdbi = schema.migrate().jdbi();
        StateView before = new StateView();
        before.put(GatewayState.TextOptOut.of(PHONE));
        StateView emptied = new StateView();
        Publisher publisher = new Publisher() {
            @Override
            public CompletableFuture<Void> submit(Message message) {
                emptied.put((State) message);
                return CompletableFuture.completedFuture(null);
            }

            @Override
            public CompletableFuture<Void> submitRemoval(String key) {
                emptied.remove(key);
                return CompletableFuture.completedFuture(null);
            }
        };

        TextOptOuts.reconcile(jdbi, before, publisher);
        TextOptOuts.reconcile(jdbi, emptied, publisher);
        assertThat(emptied.all(GatewayState.TextOptOut.class)).containsExactly(GatewayState.TextOptOut.of(PHONE));

        jdbi.useTransaction(handle -> TextOptOuts.store(
                handle, new Entry.TextChoice(GatewayState.TextOptOut.of(PHONE).digest(), false), publisher));
        jdbi.useHandle(handle -> assertThat(TextOptOuts.has(handle, PHONE)).isFalse());
        assertThat(emptied.all(GatewayState.TextOptOut.class)).isEmpty();
    }

    private static void addCall(Handle handle, String personId, String name) {
        handle.execute("""
                INSERT INTO calls (call_sid, show_id, person_id, name, direction, carrier, arrived_at, ended_at, consent)
                SELECT 'c' || count(*), '', ?, ?, 'inbound', 'twilio', clock_timestamp(), clock_timestamp(), 'given' FROM calls
                """, personId, name);
    }

    private static List<String> column(Handle handle, String sql) {
        return handle.select(sql).mapTo(String.class).list();
    }
}
