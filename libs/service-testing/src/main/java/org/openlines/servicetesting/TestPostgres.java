package org.openlines.servicetesting;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Jdbi;

/** One real PostgreSQL for all the tests of a JVM, started when it is first asked for. */
public final class TestPostgres {
    private static final AtomicInteger SCHEMAS = new AtomicInteger();
    private static final String JDBC_URL = start();

    /** A schema of one test's own. */
    public record Schema(String name) {
        /** Applies the module's {@code db/migration} up to this version, so that a test can store an older format. */
        public Schema migrateTo(String version) {
            Flyway.configure()
                    .dataSource(JDBC_URL, null, null)
                    .schemas(name)
                    .target(version)
                    .load()
                    .migrate();
            return this;
        }

        public Schema migrate() {
            return migrateTo("latest");
        }

        public Jdbi jdbi() {
            return Jdbi.create(JDBC_URL + "&currentSchema=" + name);
        }
    }

    private TestPostgres() {}

    public static Schema emptySchema() {
        return new Schema("test_" + SCHEMAS.incrementAndGet());
    }

    /** A new schema with all of the module's migrations applied. */
    public static Jdbi migrated() {
        return emptySchema().migrate().jdbi();
    }

    /** The server stops with the JVM. Its locale is the studio's, which decides how text is searched. */
    private static String start() {
        try {
            return EmbeddedPostgres.builder()
                    .setLocaleConfig("locale", "C")
                    .setLocaleConfig("locale-provider", "builtin")
                    .setLocaleConfig("builtin-locale", "C.UTF-8")
                    .setServerConfig("listen_addresses", "localhost")
                    .setServerConfig("dynamic_shared_memory_type", "mmap")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start()
                    .getJdbcUrl("postgres", "postgres");
        } catch (IOException e) {
            throw new UncheckedIOException("The tests' PostgreSQL did not start", e);
        }
    }
}
