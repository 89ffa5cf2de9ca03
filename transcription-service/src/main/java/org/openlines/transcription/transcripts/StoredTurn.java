package org.openlines.transcription.transcripts;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;

/**
 * A turn as the API shows it.
 *
 * @param start seconds from the start of the show, or of the call's first turn
 * @param callSid absent for a host or a persona
 * @param showId absent off air
 */
public record StoredTurn(
        String id,
        String role,
        String text,
        double start,
        double end,
        @Nullable String callSid,
        String leg,
        @Nullable String showId,
        Instant at) {
    /** From a row of {@code turns} with a column {@code origin}, the time from which seconds count. */
    static StoredTurn read(ResultSet row) throws SQLException {
        Instant origin = row.getTimestamp("origin").toInstant();
        Instant start = row.getTimestamp("started_at").toInstant();
        String leg = row.getString("leg");
        return new StoredTurn(
                row.getString("id"),
                row.getString("role"),
                row.getString("text"),
                seconds(origin, start),
                seconds(origin, row.getTimestamp("ended_at").toInstant()),
                Legs.isHostOrCohost(leg) || Legs.isPersona(leg) ? null : leg,
                leg,
                row.getString("show_id"),
                start);
    }

    private static double seconds(Instant origin, Instant time) {
        return Math.max(0, Duration.between(origin, time).toMillis()) / 1000.0;
    }
}
