package org.openlines.queue.blocklist;

import java.util.Optional;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallIdentity;
import org.openlines.queue.callin.CallInDecisions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.service.Problem;

/** Blocking a caller who is on the lines. */
public final class BlockDecisions {
    private BlockDecisions() {}

    /**
     * Ends the call, and voids the invitation that it came by. Returns what to put on the list of blocked callers: their
     * number or their browser's key, and nothing for a call-in client that keeps no cookie.
     */
    public static Optional<String> block(BoardChange change, Call call) {
        CallIdentity identity = call.identity();
        if (identity.number() == null && !identity.isFromBrowser()) {
            throw Problem.conflict("This caller's number is withheld, so it cannot be blocked. Drop the call instead.");
        }
        EndingDecisions.end(change, call, "blocked");
        String invitationId = identity.invitationId();
        if (invitationId != null) {
            CallInDecisions.cancel(change, invitationId);
        }
        if (!identity.isFromBrowser()) {
            return Optional.ofNullable(identity.number());
        }
        change.tellHost(
                Severity.INFO,
                call.card().shownName()
                        + (identity.browserId() == null
                                ? " is dropped, but their browser cannot be known again."
                                : " is dropped, and that browser is blocked.")
                        + " They could still call from another. To prevent that, let only invited callers call in.");
        return Optional.ofNullable(identity.browserId()).map(BoardLookups::browserKey);
    }
}
