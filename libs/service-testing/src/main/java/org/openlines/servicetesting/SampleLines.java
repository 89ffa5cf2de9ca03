package org.openlines.servicetesting;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** Lines as call-queue-service would state them. */
public final class SampleLines {
    private SampleLines() {}

    public static Line onAir(String callSid, String showId) {
        return line(
                callSid,
                LineState.ON_AIR,
                new Line.Path(Line.Feed.RETURN, Line.Bus.AIR, null, false, true),
                null,
                showId);
    }

    public static Line withAgent(String callSid, Line.Assignment assignment) {
        var path = new Line.Path(Line.Feed.SILENCE, Line.Bus.NONE, null, true, true);
        return line(callSid, LineState.WITH_AGENT, path, assignment, null);
    }

    private static Line line(
            String callSid,
            LineState state,
            Line.Path path,
            Line.@Nullable Assignment assignment,
            @Nullable String showId) {
        var card = new Line.Card("Dave", true, null, null, null, null, null, List.of(), null, 0);
        return of(callSid, state, Line.Direction.INBOUND, Instant.now(), card, path, assignment, showId);
    }

    /** A connected caller who arrived, and entered this state, at that moment. */
    public static Line of(
            String callSid,
            LineState state,
            Line.Direction direction,
            Instant at,
            Line.Card card,
            Line.Path path,
            Line.@Nullable Assignment assignment,
            @Nullable String showId) {
        return new Line(
                callSid,
                1,
                "twilio",
                "+12025550100",
                direction,
                true,
                state,
                true,
                at,
                at,
                0,
                Line.Hold.UNSCREENED,
                false,
                null,
                card,
                path,
                assignment,
                showId,
                null);
    }
}
