package org.openlines.transcription.transcripts;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Show;
import org.openlines.contracts.Turn;

/** Every stored turn. */
@Singleton
public class Transcripts {
    /** A show whose start never reached this service counts from its first turn. */
    private static final String WITH_ORIGIN = """
            SELECT t.*, coalesce(
                s.started_at,
                (SELECT min(started_at) FROM turns WHERE show_id = t.show_id),
                (SELECT min(started_at) FROM turns WHERE leg = t.leg)) AS origin
            FROM turns t LEFT JOIN shows s ON s.id = t.show_id
            """;

    private final Jdbi jdbi;

    Transcripts(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    /** A repeat changes nothing, and nor does a turn of what was erased. */
    void add(Turn turn) {
        jdbi.useHandle(handle -> handle.createUpdate("""
                        INSERT INTO turns (id, show_id, leg, role, text, started_at, ended_at)
                        SELECT :id, CAST(:showId AS text), :leg, :role, :text, :start, :end
                        WHERE NOT EXISTS (
                            SELECT FROM removed
                            WHERE id IN (:leg, CAST(:showId AS text)) AND (aired_too OR CAST(:showId AS text) IS NULL))
                        ON CONFLICT DO NOTHING""")
                .bind("id", turn.id())
                .bind("showId", turn.showId())
                .bind("leg", turn.leg())
                .bind("role", turn.role().replace('\0', ' '))
                .bind("text", turn.text().replace('\0', ' '))
                .bind("start", turn.start())
                .bind("end", turn.end())
                .execute());
    }

    void add(Show show) {
        jdbi.useHandle(handle -> handle.execute(
                "INSERT INTO shows SELECT ?, ? WHERE NOT EXISTS (SELECT FROM removed WHERE id = ?) ON CONFLICT DO NOTHING",
                show.id(),
                show.startedAt(),
                show.id()));
    }

    Optional<Instant> startOf(String showId) {
        return jdbi.withHandle(handle -> handle.select("SELECT started_at FROM shows WHERE id = ?", showId)
                .mapTo(Instant.class)
                .findOne());
    }

    boolean hasTurnsOf(String leg) {
        return jdbi.withHandle(handle -> handle.select("SELECT EXISTS (SELECT FROM turns WHERE leg = ?)", leg)
                .mapTo(Boolean.class)
                .one());
    }

    /** The newest {@code last} turns, oldest first. */
    List<StoredTurn> ofShow(String showId, int last) {
        String newest = WITH_ORIGIN + "WHERE t.show_id = ? ORDER BY t.started_at DESC LIMIT ?";
        return select("SELECT * FROM (" + newest + ") newest ORDER BY started_at, id", showId, last);
    }

    /** On air and off, with times from its first turn. */
    public List<StoredTurn> ofCall(String callSid) {
        return select(
                "SELECT *, min(started_at) OVER () AS origin FROM turns WHERE leg = ? ORDER BY started_at, id",
                callSid);
    }

    /** Newest first. The expression is that of the index. */
    List<StoredTurn> search(String query, boolean offAirToo, int limit, int offset) {
        return select(WITH_ORIGIN + """
                WHERE to_tsvector('simple', text || ' ' || substring(role FROM '[^:]*$')) @@ websearch_to_tsquery('simple', ?)
                AND (t.show_id IS NOT NULL OR ?) ORDER BY t.started_at DESC, t.id LIMIT ? OFFSET ?""", query, offAirToo, limit, offset);
    }

    /** Empty if the show has no such turn. */
    Optional<StoredTurn> correct(String showId, String turnId, String text) {
        jdbi.useHandle(handle ->
                handle.execute("UPDATE turns SET text = ? WHERE show_id = ? AND id = ?", text, showId, turnId));
        return select(WITH_ORIGIN + "WHERE t.show_id = ? AND t.id = ?", showId, turnId).stream()
                .findFirst();
    }

    /** Renames a caller or a persona throughout a show, and returns in how many turns. */
    int rename(String showId, String leg, String name) {
        return jdbi.withHandle(handle -> handle.execute("""
                UPDATE turns SET role = split_part(role, ':', 1) || ':' || ?, role_corrected = true
                WHERE show_id = ? AND leg = ? AND role LIKE '%:%'""", name, showId, leg));
    }

    /** A caller is often named after their first words. A name that the host corrected here stays. */
    int nameCaller(String callSid, String name) {
        String role = Turn.realCaller(name);
        return jdbi.withHandle(handle -> handle.execute(
                "UPDATE turns SET role = ? WHERE leg = ? AND role LIKE 'real_caller:%' AND role <> ? AND NOT role_corrected",
                role, callSid, role));
    }

    /** Replaces whole words throughout a show, and returns in how many turns. */
    public int replace(String showId, Replacement replacement) {
        return jdbi.inTransaction(handle -> {
            var rows = handle.select("SELECT id, text FROM turns WHERE show_id = ? FOR UPDATE", showId)
                    .map((row, context) -> Map.entry(row.getString("id"), row.getString("text")))
                    .list();
            int changed = 0;
            for (var row : rows) {
                String text = replacement.applyTo(row.getValue());
                if (!text.equals(row.getValue())) {
                    changed += handle.execute("UPDATE turns SET text = ? WHERE id = ?", text, row.getKey());
                }
            }
            return changed;
        });
    }

    private List<StoredTurn> select(String sql, Object... arguments) {
        return jdbi.withHandle(handle -> handle.select(sql, arguments)
                .map((row, context) -> StoredTurn.read(row))
                .list());
    }
}
