package org.openlines.agent.offair.records;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;

/** The records of calls that a restart interrupted, until each call is taken up again or ends. Confined to the loop. */
public final class InterruptedAgentCalls {
    private final Map<String, AgentCallRecord> bySid = new HashMap<>();
    private final AgentCallSummariser summariser;

    public InterruptedAgentCalls(AgentCallSummariser summariser) {
        this.summariser = summariser;
    }

    /** @param unfinished the stored calls that have no summary yet */
    public void restore(List<AgentCallRecord> unfinished, StateView state) {
        for (AgentCallRecord call : unfinished) {
            boolean live = state.line(call.id())
                    .filter(line ->
                            line.state() == LineState.WITH_AGENT && line.path().feed() != Line.Feed.PEER)
                    .isPresent();
            if (live && call.endedAt() == null) {
                bySid.put(call.id(), call);
            } else {
                summariser.closeAsStored(call);
            }
        }
    }

    /** Hands the record over to the session that goes on with the call. */
    public Optional<AgentCallRecord> take(String callSid) {
        return Optional.ofNullable(bySid.remove(callSid));
    }

    public void on(Line line) {
        if (line.state() != LineState.WITH_AGENT) {
            take(line.callSid()).ifPresent(summariser::closeAsStored);
        }
    }
}
