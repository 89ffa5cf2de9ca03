package org.openlines.agent.offair;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.InterruptedAgentCalls;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Line;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.State;
import org.openlines.messaging.StateView;

/** Passes what happens off air to the sessions, the outbound calls and the transfers. Confined to the loop. */
public final class OffAirDispatcher {
    private final OffAirSessionRegistry sessions;
    private final AgentDialler dialler;
    private final WarmTransfers transfers;
    private final InterruptedAgentCalls interrupted;

    public OffAirDispatcher(
            OffAirSessionRegistry sessions,
            AgentDialler dialler,
            WarmTransfers transfers,
            InterruptedAgentCalls interrupted) {
        this.sessions = sessions;
        this.dialler = dialler;
        this.transfers = transfers;
        this.interrupted = interrupted;
    }

    /** Takes up the calls that were under way at a restart. Their lines are reported afterwards. */
    public void restore(List<OutboundAgentCall> placed, List<AgentCallRecord> unfinished, StateView state) {
        dialler.restore(placed, state);
        interrupted.restore(unfinished, state);
    }

    public void on(HearingEvent event) {
        sessions.on(event);
    }

    public void on(SpeechEvent event) {
        sessions.on(event);
    }

    public void on(CallEvent.KeyPressed press) {
        sessions.on(press);
    }

    public void changed(@Nullable State before, @Nullable State after) {
        if (after instanceof Line line) {
            sessions.on(line);
            dialler.on(line);
            transfers.on(line);
            interrupted.on(line);
        } else if (after == null && before instanceof Line line) {
            sessions.removed(line);
        }
    }
}
