package org.openlines.queue.web;

import jakarta.inject.Singleton;
import java.util.function.BiConsumer;
import org.openlines.contracts.Line;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.store.BoardStore;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** What the routes under {@code /api/calls/{sid}} share: running one decision on a live call, and its answer. */
@Singleton
public class LiveCallActions {
    private final BoardStore store;

    LiveCallActions(BoardStore store) {
        this.store = store;
    }

    /** The live call, if this user may change it. It is checked inside the decision, so it cannot race with a Take. */
    public static Call changeable(BoardChange change, Requester who, String sid) {
        Call call = change.live(sid);
        if (call.onAir()) {
            RoleChecks.hostOnly(who, "do that to a caller who is on air");
        }
        return call;
    }

    /** Returns the call's line after the action. */
    public Line act(Requester who, String sid, BiConsumer<BoardChange, Call> action) {
        store.act(change -> action.accept(change, changeable(change, who, sid)));
        return line(sid);
    }

    public Line line(String sid) {
        return store.read(board -> board.line(sid))
                .orElseThrow(() -> Problem.notFound("That call is not on the lines."));
    }
}
