package org.openlines.queue.voicemail;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.recordings.OffAirRecordings;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;

/** The stored messages and their words. Their sound is in {@link OffAirRecordings}. */
@Singleton
public class VoicemailTable {
    /** A caller who hung up without a word has left no message, and is not listed. */
    private static final String SELECT = """
            SELECT v.call_sid AS id, c.phone, c.name, c.person_id, c.region, v.left_at, v.played_at, c.ended_at,
                   coalesce(p.legal_hold, false) AS legal_hold, s.seconds,
                   (SELECT coalesce(string_agg(text, ' ' ORDER BY at), '') FROM voicemail_words w WHERE w.call_sid = v.call_sid) AS text
            FROM voicemail v
            CROSS JOIN LATERAL (SELECT * FROM calls WHERE call_sid = v.call_sid ORDER BY ended_at DESC LIMIT 1) c
            LEFT JOIN people p ON p.id = c.person_id
            CROSS JOIN LATERAL (SELECT round((max(end_micros) - min(start_micros)) / 1e6, 1) AS seconds FROM sound
                WHERE call_sid = v.call_sid AND side = 0 AND voiced AND end_micros > extract(epoch FROM v.left_at) * 1e6) s
            WHERE s.seconds IS NOT NULL
            """;

    public record Stored(
            String id,
            @Nullable String phone,
            @Nullable String name,
            @Nullable String personId,
            @Nullable String region,
            Instant leftAt,
            @Nullable Instant playedAt,
            Instant endedAt,
            boolean legalHold,
            double seconds,
            String text) {}

    private final Jdbi jdbi;

    VoicemailTable(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    public static void add(Handle handle, DatabaseEntry.VoicemailLeft left) {
        handle.execute("INSERT INTO voicemail VALUES (?, ?) ON CONFLICT DO NOTHING", left.callSid(), left.at());
    }

    public static void addWords(Handle handle, DatabaseEntry.VoicemailWords words) {
        handle.execute(
                "INSERT INTO voicemail_words VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                words.turnId(),
                words.callSid(),
                words.at(),
                words.text());
    }

    public static void withdraw(Handle handle, DatabaseEntry.VoicemailWithdrawn withdrawn) {
        OffAirRecordings.withdraw(handle, withdrawn);
        handle.execute(
                "DELETE FROM voicemail_words WHERE call_sid = ? AND at < ?", withdrawn.callSid(), withdrawn.until());
    }

    /**
     * Edits the words of these calls' messages, and returns how many turns changed.
     *
     * @param edit gives null for a turn that stays as it is
     */
    public int editWords(List<String> sids, Function<String, @Nullable String> edit) {
        return jdbi.inTransaction(handle -> {
            List<Map.Entry<String, String>> turns = handle.select(
                            "SELECT turn_id, text FROM voicemail_words WHERE call_sid = ANY(?) FOR UPDATE",
                            (Object) sids.toArray(String[]::new))
                    .map((row, context) -> Map.entry(row.getString("turn_id"), row.getString("text")))
                    .list();
            int count = 0;
            for (Map.Entry<String, String> turn : turns) {
                String text = edit.apply(turn.getValue());
                if (text != null) {
                    count += handle.execute(
                            "UPDATE voicemail_words SET text = ? WHERE turn_id = ?", text, turn.getKey());
                }
            }
            return count;
        });
    }

    List<Stored> newestFirst(PageParams page) {
        return SqlRows.list(jdbi, Stored.class, SELECT + " ORDER BY left_at DESC" + page.sql());
    }

    Optional<Stored> find(String id) {
        return SqlRows.first(jdbi, Stored.class, SELECT + " AND v.call_sid = ?", id);
    }

    void markPlayed(String id) {
        jdbi.useHandle(handle -> handle.execute("UPDATE voicemail SET played_at = now() WHERE call_sid = ?", id));
    }

    void delete(Stored message) {
        jdbi.useTransaction(handle -> {
            handle.execute(
                    "DELETE FROM sound WHERE call_sid = ? AND end_micros > ?",
                    message.id(),
                    AudioFrame.micros(message.leftAt()));
            handle.execute("DELETE FROM voicemail_words WHERE call_sid = ?", message.id());
            handle.execute("DELETE FROM voicemail WHERE call_sid = ?", message.id());
        });
    }
}
