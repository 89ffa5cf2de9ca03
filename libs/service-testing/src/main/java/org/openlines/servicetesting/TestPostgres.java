package org.openlines.servicetesting;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Jdbi;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One real PostgreSQL for all the tests of a JVM, started when it is first asked for. */
public final class TestPostgres {
    private static final String IMAGE = "postgres:17-alpine";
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

    /** The JDBC address of a new database, for a service that migrates its own schema. */
    static String emptyDatabase() {
        String name = "service_" + UUID.randomUUID().toString().replace("-", "");
        Jdbi.create(JDBC_URL).useHandle(sql -> sql.execute("CREATE DATABASE " + name));
        return JDBC_URL.replace("/postgres?", "/" + name + "?");
    }

    /** The server stops with the JVM. Its locale is the studio's, which decides how text is searched. */
    private static String start() {
        return Containers.wanted() ? inContainer() : embedded();
    }

    private static String inContainer() {
        var container = new PostgreSQLContainer(IMAGE)
                .withDatabaseName("postgres")
                .withEnv(
                        "POSTGRES_INITDB_ARGS",
                        "--locale=C --locale-provider=builtin --builtin-locale=C.UTF-8 --encoding=UTF8");
        container.start();
        return "jdbc:postgresql://%s:%d/postgres?user=%s&password=%s"
                .formatted(
                        container.getHost(),
                        container.getMappedPort(PostgreSQLContainer.POSTGRESQL_PORT),
                        container.getUsername(),
                        container.getPassword());
    }

    private static String embedded() {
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
