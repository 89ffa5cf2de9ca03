package org.openlines.servicetesting;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;

class TestPostgresTest {
    private static List<String> notes(Jdbi jdbi) {
        return jdbi.withHandle(handle -> handle.select("SELECT lower(text) FROM notes")
                .mapTo(String.class)
                .list());
    }

    @Test
    void eachSchemaIsItsOwnAndKnowsUnicodeCase() {
        Jdbi one = TestPostgres.migrated();
        Jdbi other = TestPostgres.migrated();

        one.useHandle(handle -> handle.execute("INSERT INTO notes VALUES ('ÉIRE')"));

        assertThat(notes(one)).containsExactly("éire");
        assertThat(notes(other)).isEmpty();
    }
}
