package org.openlines.gateway.call;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.gateway.call.ConnectedCalls.ConnectedCall;

/** Applies each change of a line to its call, and hangs up a call that is over. Confined to the {@link CallThread}. */
final class LineFollower {
    private final ConnectedCalls calls;
    private final EarlySpeech early;
    private final GatewaySwitchboard.HangUps hangUps;

    LineFollower(ConnectedCalls calls, EarlySpeech early, GatewaySwitchboard.HangUps hangUps) {
        this.calls = calls;
        this.early = early;
        this.hangUps = hangUps;
    }

    void changed(@Nullable Line before, Line line, long nowMs) {
        ConnectedCall call = calls.get(line.callSid());
        if (call != null && line.version() > call.line.version()) {
            follow(call, line, nowMs);
        } else if (call == null && before != null && isRingingOut(before) && isOver(line)) {
            hangUps.hangUp(line);
        } else if (call == null && before != null && !before.connected() && line.connected()) {
            early.expect(line.callSid(), nowMs);
        }
    }

    void follow(ConnectedCall call, Line line, long nowMs) {
        call.line = line;
        if (line.state() != LineState.ENDED) {
            call.session.follow(line, nowMs);
            return;
        }
        calls.remove(line.callSid());
        if (isOver(line) && !call.callerGone) {
            hangUps.hangUp(line);
        }
        call.session.close(isOver(line) ? CallSession.Ending.OVER : CallSession.Ending.MOVED, nowMs);
    }

    private static boolean isRingingOut(Line line) {
        return line.direction() == Line.Direction.OUTBOUND && line.state() == LineState.RINGING;
    }

    /** A line that merely lost its stream may have been redirected, and is alive at the carrier. */
    private static boolean isOver(Line line) {
        return line.state() == LineState.ENDED && !Line.STREAM_LOST.equals(line.endReason());
    }
}
