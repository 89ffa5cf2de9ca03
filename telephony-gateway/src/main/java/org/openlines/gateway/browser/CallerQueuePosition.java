package org.openlines.gateway.browser;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** A caller's place in line, in the order in which the host's Next takes them. */
final class CallerQueuePosition {
    private static final Set<LineState> WAITING =
            Set.of(LineState.RINGING, LineState.SCREENING, LineState.HOLDING, LineState.TALKBACK);

    private CallerQueuePosition() {}

    /** From 1; empty for one who is not waiting. */
    static OptionalInt of(Line caller, List<Line> lines) {
        if (!waits(caller)) {
            return OptionalInt.empty();
        }
        long ahead = lines.stream()
                .filter(other -> waits(other) && !other.callSid().equals(caller.callSid()))
                .filter(other -> other.connected() && other.consent() != Line.Consent.REFUSED)
                .filter(other -> other.order() < caller.order())
                .count();
        return OptionalInt.of((int) ahead + 1);
    }

    private static boolean waits(Line line) {
        return WAITING.contains(line.state()) && (line.role() == Line.Role.CALLER || line.role() == Line.Role.GUEST);
    }
}
