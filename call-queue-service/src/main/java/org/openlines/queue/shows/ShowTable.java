package org.openlines.queue.shows;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Show;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;
import org.openlines.service.Problem;

/** The table of shows. */
@Singleton
public class ShowTable {
    private static final String SELECT = """
            SELECT s.*, (SELECT count(*) FROM calls WHERE show_id = s.id) AS calls,
                   (SELECT count(aired_from) FROM calls WHERE show_id = s.id) AS aired_calls
            FROM shows s
            """;

    public record StoredShow(
            String id,
            String name,
            Instant startedAt,
            @Nullable Instant endedAt,
            int calls,
            int airedCalls) {}

    private final Jdbi jdbi;

    ShowTable(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    /** Adds or renames this show, and ends those that began before it. */
    public static void makeCurrent(Handle handle, Show show) {
        handle.execute(
                "INSERT INTO shows VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET name = excluded.name",
                show.id(),
                show.name(),
                show.startedAt());
        handle.execute(
                "UPDATE shows SET ended_at = ? WHERE ended_at IS NULL AND id <> ? AND started_at <= ?",
                show.startedAt(),
                show.id(),
                show.startedAt());
    }

    List<StoredShow> newestFirst(PageParams page) {
        return SqlRows.list(jdbi, StoredShow.class, SELECT + " ORDER BY started_at DESC" + page.sql());
    }

    StoredShow get(String id) {
        return SqlRows.first(jdbi, StoredShow.class, SELECT + " WHERE id = ?", id)
                .orElseThrow(() -> Problem.notFound("There is no such show."));
    }

    void rename(String id, String name) {
        jdbi.useHandle(handle -> handle.execute("UPDATE shows SET name = ? WHERE id = ?", name, id));
    }

    /** Whether someone who called the show, or left one of these voicemails, is under a legal hold. */
    boolean isUnderLegalHold(String id, List<String> airedVoicemails) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT EXISTS (SELECT FROM calls JOIN people ON id = person_id WHERE (show_id = ? OR call_sid = ANY(?)) AND legal_hold)",
                        id,
                        airedVoicemails.toArray(String[]::new))
                .mapTo(Boolean.class)
                .one());
    }

    void delete(String id) {
        jdbi.useHandle(handle -> handle.execute("DELETE FROM shows WHERE id = ?", id));
    }
}
