package org.openlines.gateway.call;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.gateway.call.HeldCalls.Held;

/** Applies each change of a line to its call, and hangs up a call that is over. Confined to the {@link CallThread}. */
final class LineFollower {
    private final HeldCalls calls;
    private final EarlySpeech early;
    private final Switchboard.HangUps hangUps;

    LineFollower(HeldCalls calls, EarlySpeech early, Switchboard.HangUps hangUps) {
        this.calls = calls;
        this.early = early;
        this.hangUps = hangUps;
    }

    void changed(@Nullable Line before, Line line, long nowMs) {
        Held held = calls.get(line.callSid());
        if (held != null && line.version() > held.line.version()) {
            follow(held, line, nowMs);
        } else if (held == null && before != null && isRingingOut(before) && isOver(line)) {
            hangUps.hangUp(line);
        } else if (held == null && before != null && !before.connected() && line.connected()) {
            early.expect(line.callSid(), nowMs);
        }
    }

    void follow(Held held, Line line, long nowMs) {
        held.line = line;
        if (line.state() != LineState.ENDED) {
            held.session.follow(line, nowMs);
            return;
        }
        calls.remove(line.callSid());
        if (isOver(line) && !held.callerGone) {
            hangUps.hangUp(line);
        }
        held.session.close(isOver(line) ? Session.Ending.OVER : Session.Ending.MOVED, nowMs);
    }

    private static boolean isRingingOut(Line line) {
        return line.direction() == Line.Direction.OUTBOUND && line.state() == LineState.RINGING;
    }

    /** A line that merely lost its stream may have been redirected, and is alive at the carrier. */
    private static boolean isOver(Line line) {
        return line.state() == LineState.ENDED && !Line.STREAM_LOST.equals(line.endReason());
    }
}
