package org.openlines.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Settings;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class DatabaseUrlTest {
    @Test
    void splitsTheLoginFromTheAddress() {
        assertThat(DatabaseUrl.parse("postgres://studio:p%40ss+$1@db_1:5433/lines?sslmode=require"))
                .isEqualTo(Map.of(
                        "quarkus.datasource.jdbc.url", "jdbc:postgresql://db_1:5433/lines?sslmode=require",
                        "quarkus.datasource.username", "studio",
                        "quarkus.datasource.password", "p@ss+\\$1"));
    }

    @Property(seed = "1", tries = 500)
    void aBrokenAddressIsReadOrRefused(@ForAll Random random) {
        String url = Broken.text(
                random, "postgres://studio:p%40ss@db:5433/lines?sslmode=require", "postgresql://[::1]/lines");

        Parsing.readsOrRefuses(url, Settings.Invalid.class, DatabaseUrl::parse)
                .ifPresent(properties -> assertThat(properties.get("quarkus.datasource.jdbc.url"))
                        .startsWith("jdbc:postgresql://")
                        .doesNotContain("null"));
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
