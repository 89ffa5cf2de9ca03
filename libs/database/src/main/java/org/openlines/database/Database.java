package org.openlines.database;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import javax.sql.DataSource;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementExceptions;

/** Gives a service a {@link Jdbi} on its own schema, {@code openlines.schema}, migrated from {@code db/migration}. */
@Singleton
public class Database {
    @Produces
    @Singleton
    Jdbi jdbi(DataSource source) {
        // By default a failure's message holds the arguments, which would put numbers and words in the log.
        return Jdbi.create(source)
                .configure(
                        StatementExceptions.class,
                        config -> config.setMessageRendering(StatementExceptions.MessageRendering.NONE));
    }
}
