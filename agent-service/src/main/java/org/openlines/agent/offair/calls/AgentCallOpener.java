package org.openlines.agent.offair.calls;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.records.InterruptedAgentCalls;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;

/** Opens the session for a line that is with an agent: a call with that agent, or a transfer's briefing. */
public final class AgentCallOpener {
    private final Function<String, Optional<PhoneAgent>> agents;
    private final Function<PhoneAgent, LanguageModel> replyModels;
    private final AgentCallFactory calls;
    private final InterruptedAgentCalls interrupted;
    private final WarmTransfers transfers;
    private final AiLineControl lines;

    public AgentCallOpener(
            Function<String, Optional<PhoneAgent>> agents,
            Function<PhoneAgent, LanguageModel> replyModels,
            AgentCallFactory calls,
            InterruptedAgentCalls interrupted,
            WarmTransfers transfers,
            AiLineControl lines) {
        this.agents = agents;
        this.replyModels = replyModels;
        this.calls = calls;
        this.interrupted = interrupted;
        this.transfers = transfers;
        this.lines = lines;
    }

    public Optional<OffAirSession> open(Line line) {
        Line.Assignment assignment = Objects.requireNonNull(line.assignment());
        if (WarmTransfers.isBriefing(line)) {
            return transfers.open(line);
        }
        Optional<PhoneAgent> agent = agents.apply(assignment.agentId());
        if (agent.isEmpty()) {
            boolean inbound = line.direction() == Line.Direction.INBOUND;
            lines.send(line.callSid(), inbound ? LineRequests.Destination.VOICEMAIL : LineRequests.Destination.HANG_UP);
        }
        // The queue itself connects the calls of an assistant that is hosted elsewhere.
        return agent.filter(own -> own.address() == null)
                .map(own -> calls.create(own, replyModels.apply(own), line, interrupted.take(line.callSid())));
    }
}
