package org.openlines.queue.lines;

import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.flow.Headsets;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** What only a host may do. */
public final class Roles {
    private Roles() {}

    /** @param deed goes on from "Only a host may" */
    public static void hostOnly(Requester who, String deed) {
        if (!who.isHost()) {
            throw Problem.forbidden("Only a host may " + deed + ".");
        }
    }

    static Headsets.Operator operator(Requester who) {
        return new Headsets.Operator(who.name(), who.leg());
    }

    /** Checked inside the decision, so that a caller who has just been taken is already safe. */
    static Call changeable(Change change, Requester who, String sid) {
        Call call = change.live(sid);
        if (call.state == LineState.ON_AIR) {
            hostOnly(who, "do that to a caller who is on air");
        }
        return call;
    }
}
