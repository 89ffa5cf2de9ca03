package org.openlines.messaging;

import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.Set;

/** Tells a dependency that is down from a request that can never succeed. */
public final class Outages {
    /** PostgreSQL's classes for a lost connection, a lack of resources, and a shutdown. */
    private static final Set<String> SQL_OUTAGES = Set.of("08", "53", "57");

    private Outages() {}

    public static boolean caused(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Unavailable || cause instanceof SQLTransientException) {
                return true;
            }
            if (cause instanceof SQLException sql) {
                String state = sql.getSQLState();
                // The pool's own time-out has no state.
                if (state == null || SQL_OUTAGES.stream().anyMatch(state::startsWith)) {
                    return true;
                }
            }
        }
        return false;
    }
}
