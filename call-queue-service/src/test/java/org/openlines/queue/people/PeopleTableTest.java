package org.openlines.queue.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.servicetesting.TestPostgres;

/** Names and merges on a real PostgreSQL. */
class PeopleTableTest {
    private static final String PHONE = "+12125550147";
    private final TestPostgres.Schema schema = TestPostgres.emptySchema();

    @Test
    void aRenameReachesThePersonAndTheirCallsOfTheSameNameOrNone() {
        schema.migrate().jdbi().useHandle(handle -> {
            String id = PeopleTable.learn(handle, PHONE, "Chivon", false, null);
            List.of("Bob", "Caller #4", "Chivon", "Chivon").forEach(name -> addCall(handle, id, name));

            assertThat(PeopleTable.rename(handle, new DatabaseEntry.Renamed("c3", PHONE, "Chivon", "Siobhán")))
                    .containsExactlyInAnyOrder("c1", "c2", "c3");
            PeopleTable.learn(handle, PHONE, "Shivon", false, null);
            PeopleTable.rename(handle, new DatabaseEntry.Renamed("c0", PHONE, "Bob", "Rob"));

            assertThat(column(handle, "SELECT name FROM calls ORDER BY call_sid"))
                    .containsExactly("Rob", "Siobhán", "Siobhán", "Siobhán");
            assertThat(column(handle, "SELECT name FROM people")).containsExactly("Siobhán");

            PeopleTable.rename(handle, new DatabaseEntry.Renamed(null, PHONE, "Siobhán", null));
            PeopleTable.learn(handle, PHONE, "Shivon", false, null);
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
                    .isEqualTo(new DatabaseEntry.Renamed(null, PHONE, "Ann", "Annie"));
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
