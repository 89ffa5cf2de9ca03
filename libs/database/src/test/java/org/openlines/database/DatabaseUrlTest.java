package org.openlines.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class DatabaseUrlTest {
    @Test
    void splitsTheLoginFromTheAddress() {
        assertThat(DatabaseUrl.parse("postgres://studio:p%40ss+$1@db_1:5433/lines?sslmode=require"))
                .isEqualTo(Map.of(
                        "quarkus.datasource.jdbc.url", "jdbc:postgresql://db_1:5433/lines?sslmode=require",
                        "quarkus.datasource.username", "studio",
                        "quarkus.datasource.password", "p@ss+\\$1"));
    }

    @Test
    void takesAJdbcUrlAsItIs() {
        assertThat(DatabaseUrl.parse("jdbc:postgresql://db/lines?user=studio").values())
                .containsExactly("jdbc:postgresql://db/lines?user=studio");
    }

    @Test
    void refusesAnotherDatabaseWithoutShowingThePassword() {
        assertThatThrownBy(() -> DatabaseUrl.parse("mysql://studio:secret@db/lines"))
                .hasMessageContaining("DATABASE_URL must look like")
                .hasMessageNotContaining("secret");
    }
}
