package org.openlines.queue.privacy;

import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.openlines.messaging.Outages;
import org.openlines.queue.store.Redis;

/** Gets what was deleted out of PostgreSQL's and Redis's files, where it would otherwise stay until overwritten. */
final class StorageScrubber {
    static final List<String> ALL_TABLES =
            List.of("people", "calls", "listed_numbers", "voicemail_words", "sound", "erasures", "documents");

    /** The table behind each count of a receipt that has personal details in it. */
    private static final Map<String, String> TABLE_OF_COUNT = Map.of(
            "people", "people", "calls", "calls", "voicemail_turns", "voicemail_words", "stretches_of_sound", "sound");

    /** {@code ANALYZE} leaves the old samples of a table that has become empty. */
    private static final String STALE_SAMPLES = """
            DELETE FROM pg_statistic WHERE starelid IN (
                SELECT oid FROM pg_class WHERE reltuples = 0 AND relnamespace <> 'pg_catalog'::regnamespace AND pg_get_userbyid(relowner) = current_user)
            """;

    private final Jdbi jdbi;
    private final Redis redis;

    StorageScrubber(Jdbi jdbi, Redis redis) {
        this.jdbi = jdbi;
        this.redis = redis;
    }

    static List<String> changedBy(Map<String, Integer> removed) {
        return TABLE_OF_COUNT.entrySet().stream()
                .filter(table -> removed.getOrDefault(table.getKey(), 0) > 0)
                .map(Map.Entry::getValue)
                .sorted()
                .toList();
    }

    /** For the receipt: 1 for each log that was cleared, and 0 where a managed server does not allow it. */
    Map<String, Integer> scrub(List<String> tables) throws InterruptedException {
        jdbi.useHandle(handle -> tables.forEach(table -> handle.execute("VACUUM (FULL, ANALYZE) " + table)));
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
