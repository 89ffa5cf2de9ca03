package org.openlines.transcription.transcripts;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Show;
import org.openlines.contracts.Turn;

/** Every stored turn. */
@Singleton
public class TurnRepository {
    /** A show whose start never reached this service counts from its first turn. */
    private static final String WITH_ORIGIN = """
            SELECT t.*, coalesce(
                s.started_at,
                (SELECT min(started_at) FROM turns WHERE show_id = t.show_id),
                (SELECT min(started_at) FROM turns WHERE leg = t.leg)) AS origin
            FROM turns t LEFT JOIN shows s ON s.id = t.show_id
            """;

    /** Must match the expression of the search index. */
    public static final String MATCHES =
            "to_tsvector('simple', text || ' ' || substring(role FROM '[^:]*$')) @@ websearch_to_tsquery('simple', ?)";

    /** A search must not even tell that a hidden word was said, so for others than hosts it skips any turn that has a mark. */
    private static final String WHOLLY_PUBLIC = """
    t.show_id IS NOT NULL AND t.show_id <> ALL(?) AND t.ended_at <= ?
    AND t.source IS DISTINCT FROM 'TYPED' AND t.id NOT LIKE 'typed-%'
    AND NOT EXISTS (
        SELECT FROM marks m
        WHERE m.show_id = t.show_id AND m.leg IN ('', t.leg, 'voicemail-' || t.leg)
            AND m.started_at <= t.ended_at AND coalesce(m.ended_at, 'infinity') >= t.started_at)
    """;

    private final Jdbi jdbi;

    public TurnRepository(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    /** Idempotent. A turn of an erased call or show is ignored. */
    public void add(Turn turn) {
        jdbi.useHandle(handle -> handle.createUpdate("""
                        INSERT INTO turns (id, show_id, leg, role, text, started_at, ended_at, source, phrases)
                        SELECT :id, CAST(:showId AS text), :leg, :role, :text, :start, :end, :source, CAST(:phrases AS jsonb)
                        WHERE NOT EXISTS (
                            SELECT FROM removed
                            WHERE id IN (:leg, CAST(:showId AS text)) AND (aired_too OR CAST(:showId AS text) IS NULL))
                        AND NOT EXISTS (
                            SELECT FROM removed_voicemail
                            WHERE leg = :leg AND CAST(:showId AS text) IS NULL AND started_at < :end AND ended_at > :start)
                        ON CONFLICT DO NOTHING""")
                .bind("source", turn.source().name())
                .bind("phrases", phrasesOf(turn))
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

    /** The newest {@code last} of the turns that end after a time, oldest first. */
    List<TurnRow> ofShow(String showId, Instant after, int last) {
        String newest = WITH_ORIGIN + "WHERE t.show_id = ? AND t.ended_at >= ? ORDER BY t.started_at DESC LIMIT ?";
        return select("SELECT * FROM (" + newest + ") newest ORDER BY started_at, id", showId, after, last);
    }

    /** On air and off, with times from its first turn. */
    public List<TurnRow> ofCall(String callSid) {
        return select(
                "SELECT *, min(started_at) OVER () AS origin FROM turns WHERE leg = ? ORDER BY started_at, id",
                callSid);
    }

    /** Every whole turn that matches, newest first. */
    List<TurnRow> search(String query, boolean offAirToo, int limit, int offset) {
        return select(
                WITH_ORIGIN + "WHERE " + MATCHES
                        + " AND (t.show_id IS NOT NULL OR ?) ORDER BY t.started_at DESC, t.id LIMIT ? OFFSET ?",
                query,
                offAirToo,
                limit,
                offset);
    }

    /** @param unknown the shows whose marks are not at hand, which are left out */
    List<TurnRow> searchPublic(String query, List<String> unknown, Instant until, int limit, int offset) {
        return select(
                WITH_ORIGIN + "WHERE " + MATCHES + " AND " + WHOLLY_PUBLIC
                        + " ORDER BY t.started_at DESC, t.id LIMIT ? OFFSET ?",
                query,
                unknown.toArray(String[]::new),
                until,
                limit,
                offset);
    }

    /** Empty if the show has no such turn. */
    Optional<TurnRow> correct(String showId, String turnId, String text) {
        jdbi.useTransaction(handle -> handle.select(
                        "SELECT * FROM turns WHERE show_id = ? AND id = ? FOR UPDATE", showId, turnId)
                .map((row, context) -> TurnRow.readTurn(row))
                .findOne()
                .ifPresent(turn -> reword(handle, TurnTextEditor.to(turn, text))));
        return select(WITH_ORIGIN + "WHERE t.show_id = ? AND t.id = ?", showId, turnId).stream()
                .findFirst();
    }

    public static void reword(Handle handle, Turn turn) {
        handle.createUpdate("UPDATE turns SET text = ?, phrases = CAST(? AS jsonb) WHERE id = ?")
                .bind(0, turn.text())
                .bind(1, phrasesOf(turn))
                .bind(2, turn.id())
                .execute();
    }

    /** The name of each caller and persona who spoke in a show, by leg. */
    Map<String, String> speakers(String showId) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT DISTINCT ON (leg) leg, substring(role FROM ':(.*)$') AS name FROM turns WHERE show_id = ? AND role LIKE '%:%' ORDER BY leg, started_at DESC",
                        showId)
                .map((row, context) -> Map.entry(row.getString("leg"), row.getString("name")))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** Renames a caller or a persona throughout a show, and returns in how many turns. */
    int rename(String showId, String leg, String name) {
        return jdbi.withHandle(handle -> handle.execute("""
                UPDATE turns SET role = split_part(role, ':', 1) || ':' || ?, role_corrected = true
                WHERE show_id = ? AND leg = ? AND role LIKE '%:%'""", name, showId, leg));
    }

    /**
     * Gives every turn of a call the name that the queue has for it. Returns the shows in which that changed one.
     *
     * @param evenIfCorrected false for news that may be older than a host's correction
     */
    List<String> nameCaller(String callSid, String name, boolean evenIfCorrected) {
        String role = Turn.realCaller(name);
        return jdbi.withHandle(handle -> handle.createQuery("""
      WITH renamed AS (
          UPDATE turns SET role = ? WHERE leg = ? AND role LIKE 'real_caller:%' AND role <> ? AND (? OR NOT role_corrected)
          RETURNING show_id)
      SELECT DISTINCT show_id FROM renamed WHERE show_id IS NOT NULL""")
                .bind(0, role)
                .bind(1, callSid)
                .bind(2, role)
                .bind(3, evenIfCorrected)
                .mapTo(String.class)
                .list());
    }

    /** What was aired of it stays in its show. */
    void deleteVoicemail(QueueEvent.VoicemailDeleted voicemail) {
        jdbi.useTransaction(handle -> {
            handle.execute("DELETE FROM removed_voicemail WHERE ended_at < now() - interval '7 days'");
            handle.execute(
                    "INSERT INTO removed_voicemail VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    voicemail.callSid(),
                    voicemail.from(),
                    voicemail.until());
            handle.execute(
                    "DELETE FROM turns WHERE leg = ? AND show_id IS NULL AND ended_at > ? AND started_at < ?",
                    voicemail.callSid(),
                    voicemail.from(),
                    voicemail.until());
        });
    }

    /** Replaces whole words throughout a show, and returns in how many turns. */
    int replace(String showId, WordReplacement replacement) {
        return jdbi.inTransaction(handle -> {
            int changed = 0;
            for (Turn turn : handle.select("SELECT * FROM turns WHERE show_id = ? FOR UPDATE", showId)
                    .map((row, context) -> TurnRow.readTurn(row))
                    .list()) {
                Turn reworded = TurnTextEditor.apply(turn, replacement::applyTo);
                if (!reworded.text().equals(turn.text())) {
                    reword(handle, reworded);
                    changed++;
                }
            }
            return changed;
        });
    }

    private static @Nullable String phrasesOf(Turn turn) {
        return turn.showId() == null || turn.phrases().isEmpty()
                ? null
                : Json.text(turn.phrases().stream()
                        .map(phrase -> new Turn.Phrase(phrase.text().replace('\0', ' '), phrase.start(), phrase.end()))
                        .toList());
    }

    private List<TurnRow> select(String sql, Object... arguments) {
        return jdbi.withHandle(handle -> handle.select(sql, arguments)
                .map((row, context) -> TurnRow.read(row))
                .list());
    }
}
