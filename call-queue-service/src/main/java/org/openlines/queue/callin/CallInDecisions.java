package org.openlines.queue.callin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.web.QueuePaths;
import org.openlines.security.Secrets;
import org.openlines.service.Problem;

/** The invitation links with which people call in from a browser. */
public final class CallInDecisions {
    private static final int MOST = 200;

    private CallInDecisions() {}

    /** The unexpired invitation that this token belongs to. */
    public static Optional<LineRules.Invitation> invitationOf(BoardChange change, @Nullable String token) {
        return unexpired(change).stream()
                .filter(each ->
                        token != null && Secrets.matches(each.tokenDigest(), Secrets.saltedHash(each.id(), token)))
                .findFirst();
    }

    /** Voids an invitation, if it is still there. */
    public static void cancel(BoardChange change, String id) {
        store(
                change,
                change.rules().invitations.stream()
                        .filter(each -> !each.id().equals(id))
                        .toList());
    }

    static void add(BoardChange change, LineRules.Invitation invitation) {
        List<LineRules.Invitation> invitations = unexpired(change);
        if (invitations.size() >= MOST) {
            throw Problem.conflict(MOST + " invitations are open, which is the most. Revoke one first.");
        }
        invitations.add(invitation);
        store(change, invitations);
    }

    static void revoke(BoardChange change, String id) {
        List<LineRules.Invitation> invitations = unexpired(change);
        if (!invitations.removeIf(each -> each.id().equals(id))) {
            throw Problem.notFound("There is no such invitation.");
        }
        store(change, invitations);
    }

    static List<LineRules.Invitation> unexpired(BoardChange change) {
        List<LineRules.Invitation> invitations = new ArrayList<>(change.rules().invitations);
        invitations.removeIf(each -> !each.expiresAt().isAfter(change.now()));
        return invitations;
    }

    private static void store(BoardChange change, List<LineRules.Invitation> invitations) {
        change.editRules().invitations = invitations;
        change.emit(new StudioEvent.Changed(QueuePaths.CALL_IN));
    }
}
