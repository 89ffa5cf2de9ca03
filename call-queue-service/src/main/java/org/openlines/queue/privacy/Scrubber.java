package org.openlines.queue.privacy;

import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.openlines.messaging.Outages;
import org.openlines.queue.store.Redis;

/** Gets what was deleted out of PostgreSQL's and Redis's files, where it would otherwise stay until overwritten. */
final class Scrubber {
    private static final String TABLES = "people, calls, listed_numbers, voicemail_words, sound, erasures, documents";

    /** {@code ANALYZE} leaves the old samples of a table that has become empty. */
    private static final String STALE_SAMPLES = """
            DELETE FROM pg_statistic WHERE starelid IN (
                SELECT oid FROM pg_class WHERE reltuples = 0 AND relnamespace <> 'pg_catalog'::regnamespace AND pg_get_userbyid(relowner) = current_user)
            """;

    private final Jdbi jdbi;
    private final Redis redis;

    Scrubber(Jdbi jdbi, Redis redis) {
        this.jdbi = jdbi;
        this.redis = redis;
    }

    /** For the receipt: 1 for each log that was cleared, and 0 where a managed server does not allow it. */
    Map<String, Integer> scrub() throws InterruptedException {
        jdbi.useHandle(handle -> handle.execute("VACUUM (FULL, ANALYZE) " + TABLES));
        return Map.of("postgres_log_cleared", clearPostgresLog() ? 1 : 0, "redis_log_cleared", redis.compact() ? 1 : 0);
    }

    private boolean clearPostgresLog() {
        try {
            jdbi.useHandle(handle -> {
                handle.execute(STALE_SAMPLES);
                handle.execute("VACUUM FULL pg_statistic");
                handle.execute("SELECT pg_switch_wal()");
                handle.execute("CHECKPOINT");
            });
            return true;
        } catch (JdbiException e) {
            if (Outages.caused(e)) {
                throw e;
            }
            return false;
        }
    }
}
