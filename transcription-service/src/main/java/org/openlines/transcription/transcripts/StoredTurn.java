package org.openlines.transcription.transcripts;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Fate;
import org.openlines.contracts.Legs;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;

/**
 * A turn as the API shows it.
 *
 * @param start seconds from the start of the show, or of the call's first turn
 * @param callSid absent for a host or a persona
 * @param showId absent off air
 * @param fate absent while the show's marks cannot be read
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
        Instant at,
        Turn.Source source,
        @Nullable Fate fate) {
    /** The whole turn, for a host. */
    public static StoredTurn whole(TurnRow row, @Nullable ShowMarks marks) {
        Turn turn = row.turn();
        return of(row, turn.text(), turn.showId() == null ? Fate.OFF_AIR : marks == null ? null : marks.fateOf(turn));
    }

    /** What anybody may read of it, if anything. */
    static Optional<StoredTurn> publicPart(TurnRow row, ShowMarks marks) {
        String text = marks.publicText(row.turn());
        return text.isEmpty() ? Optional.empty() : Optional.of(of(row, text, marks.fateOf(row.turn())));
    }

    private static StoredTurn of(TurnRow row, String text, @Nullable Fate fate) {
        Turn turn = row.turn();
        String leg = turn.leg();
        return new StoredTurn(
                turn.id(),
                turn.role(),
                text,
                seconds(row.origin(), turn.start()),
                seconds(row.origin(), turn.end()),
                Legs.isHostOrCohost(leg) || Legs.isPersona(leg) ? null : leg,
                leg,
                turn.showId(),
                turn.start(),
                turn.source(),
                fate);
    }

    private static double seconds(Instant origin, Instant time) {
        return Math.max(0, Duration.between(origin, time).toMillis()) / 1000.0;
    }
}
