package org.openlines.gateway;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** Lines as the queue would state them. */
public final class Lines {
    public static final Line.Path HOLD = new Line.Path(Line.Feed.HOLD_MUSIC, Line.Bus.NONE, null, false, false);
    public static final Line.Path AIR = new Line.Path(Line.Feed.RETURN, Line.Bus.AIR, null, false, true);

    private Lines() {}

    public static Line line(String callSid, long version, LineState state, Line.Path path, @Nullable String endReason) {
        return line(callSid, version, state, path, null, endReason);
    }

    /** A call with an agent, on which the carrier does the speech. */
    public static Line textOnly(String callSid) {
        return line(callSid, 1, LineState.WITH_AGENT, HOLD, new Line.Assignment("agent", null, null, true), null);
    }

    private static Line line(
            String callSid,
            long version,
            LineState state,
            Line.Path path,
            Line.@Nullable Assignment assignment,
            @Nullable String endReason) {
        Line.Card card = new Line.Card("Caller #1", false, null, null, null, null, null, List.of(), null, 0);
        return new Line(
                callSid,
                version,
                "twilio",
                "+12125550123",
                Line.Direction.INBOUND,
                false,
                state,
                state != LineState.RINGING,
                Instant.EPOCH,
                Instant.EPOCH,
                1,
                Line.Hold.UNSCREENED,
                false,
                null,
                card,
                path,
                assignment,
                null,
                endReason);
    }
}
