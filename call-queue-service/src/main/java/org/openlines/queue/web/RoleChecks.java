package org.openlines.queue.web;

import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** Refusals that say what only a host may do. */
public final class RoleChecks {
    private RoleChecks() {}

    /** @param action completes the sentence "Only a host may …" */
    public static void hostOnly(Requester who, String action) {
        if (!who.isHost()) {
            throw Problem.forbidden("Only a host may " + action + ".");
        }
    }
}
