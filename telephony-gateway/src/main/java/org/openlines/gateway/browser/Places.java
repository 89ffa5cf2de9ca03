package org.openlines.gateway.browser;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** A caller's place in line, in the order in which the host's Next takes them. */
final class Places {
    private static final Set<LineState> WAITING =
            Set.of(LineState.RINGING, LineState.SCREENING, LineState.HOLDING, LineState.TALKBACK);
    private static final List<Line.Hold> HOLDS = List.of(Line.Hold.PRIORITY, Line.Hold.SCREENED, Line.Hold.UNSCREENED);
    private static final Comparator<Line> TURN =
            Comparator.comparingInt((Line line) -> HOLDS.indexOf(line.hold())).thenComparingDouble(Line::order);

    private Places() {}

    /** From 1; empty for one who is not waiting. */
    static OptionalInt of(Line caller, List<Line> lines) {
        if (!waits(caller)) {
            return OptionalInt.empty();
        }
        long ahead = lines.stream()
                .filter(other -> waits(other) && !other.callSid().equals(caller.callSid()))
                .filter(other -> TURN.compare(other, caller) < 0)
                .count();
        return OptionalInt.of((int) ahead + 1);
    }

    private static boolean waits(Line line) {
        return WAITING.contains(line.state()) && (line.role() == Line.Role.CALLER || line.role() == Line.Role.GUEST);
    }
}
