package org.openlines.router.routing;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.State;

/** The callers on hold who hear the programme, and so need the hold feed. Confined to the {@link MixPlanner}'s lock. */
final class ProgrammeListeners {
    private final Set<String> callSids = new HashSet<>();

    boolean any() {
        return !callSids.isEmpty();
    }

    /** Returns whether this change added the first listener or removed the last. */
    boolean update(@Nullable State before, @Nullable State after) {
        boolean hadAny = any();
        if (before instanceof Line line) {
            callSids.remove(line.callSid());
        }
        if (after instanceof Line line
                && line.state() != LineState.ENDED
                && line.path().feed() == Line.Feed.PROGRAMME) {
            callSids.add(line.callSid());
        }
        return hadAny != any();
    }
}
