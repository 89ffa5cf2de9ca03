package org.openlines.transcription.transcripts;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.openlines.contracts.Json;
import org.openlines.contracts.Turn;

/** @param origin the time from which its seconds count */
public record TurnRow(Turn turn, Instant origin) {
    /** From a row of {@code turns} with a column {@code origin}. */
    static TurnRow read(ResultSet row) throws SQLException {
        return new TurnRow(readTurn(row), row.getTimestamp("origin").toInstant());
    }

    public static Turn readTurn(ResultSet row) throws SQLException {
        String id = row.getString("id");
        String source = row.getString("source");
        String phrases = row.getString("phrases");
        Turn plain = new Turn(
                id,
                row.getString("leg"),
                row.getString("role"),
                row.getString("text"),
                row.getTimestamp("started_at").toInstant(),
                row.getTimestamp("ended_at").toInstant(),
                row.getString("show_id"));
        return new Turn(
                id,
                plain.leg(),
                plain.role(),
                plain.text(),
                plain.start(),
                plain.end(),
                plain.showId(),
                source == null ? plain.source() : Turn.Source.valueOf(source),
                null,
                phrases == null ? List.of() : List.of(Json.read(phrases, Turn.Phrase[].class)));
    }
}
