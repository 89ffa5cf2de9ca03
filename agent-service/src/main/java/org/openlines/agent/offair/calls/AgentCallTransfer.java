package org.openlines.agent.offair.calls;

import java.util.concurrent.CompletableFuture;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** The caller's side of a warm transfer. */
final class AgentCallTransfer {
    private final AgentLeg leg;
    private final WarmTransfers transfers;
    private final AiLineControl lines;

    AgentCallTransfer(AgentLeg leg, WarmTransfers transfers, AiLineControl lines) {
        this.leg = leg;
        this.transfers = transfers;
        this.lines = lines;
    }

    /** Completes with whether the two were joined. */
    CompletableFuture<Boolean> to(PhoneAgent.Contact contact, String briefing) {
        return transfers.begin(leg.agent(), leg.sid(), contact, briefing);
    }

    /** A transfer that a restart interrupted has left the caller with hold music. */
    void stopLeftoverMusic() {
        if (leg.line().path().feed() == Line.Feed.HOLD_MUSIC) {
            lines.send(leg.sid(), LineRequests.Destination.MUSIC_OFF);
        }
    }

    void abandon() {
        transfers.abandon(leg.sid());
    }
}
