package org.openlines.agent.offair.calls;

import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.records.AgentCallOutcome;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.offair.sessions.OffAirSession;
import org.openlines.agent.onair.summaries.AiredCallSummariser;
import org.openlines.agent.offair.transfers.WarmTransfers;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;

/** Opens the session for a line that is with an agent, and takes up the calls that a restart cut into. */
public final class AgentCalls {
    private final Office office;
    private final Function<String, Optional<PhoneAgent>> agents;
    private final Function<PhoneAgent, LanguageModel> brains;
    private final Map<String, AgentCallRecord> interrupted = new HashMap<>();

    public AgentCalls(Office office, Function<String, Optional<PhoneAgent>> agents, Function<PhoneAgent, LanguageModel> brains) {
        this.office = office;
        this.agents = agents;
        this.brains = brains;
    }

    /** @param unfinished the stored calls that have no summary yet */
    public void restore(List<AgentCallRecord> unfinished, StateView state) {
        for (AgentCallRecord call : unfinished) {
            boolean live = state.line(call.id())
                    .filter(line ->
                            line.state() == LineState.WITH_AGENT && line.path().feed() != Line.Feed.PEER)
                    .isPresent();
            if (live && call.endedAt() == null) {
                interrupted.put(call.id(), call);
            } else {
                closeAsItStands(call);
            }
        }
    }

    public Optional<OffAirSession> open(Line line) {
        Line.Assignment assignment = Objects.requireNonNull(line.assignment());
        if (WarmTransfers.isBriefing(line)) {
            return office.transfers().open(line);
        }
        Optional<PhoneAgent> agent = agents.apply(assignment.agentId());
        if (agent.isEmpty()) {
            boolean inbound = line.direction() == Line.Direction.INBOUND;
            office.lines()
                    .send(
                            line.callSid(),
                            inbound ? LineRequests.Destination.VOICEMAIL : LineRequests.Destination.HANG_UP);
        }
        // The queue itself connects the calls of an assistant that is hosted elsewhere.
        return agent.filter(own -> own.address() == null).map(own -> {
            AgentCallRecord start =
                    Objects.requireNonNullElseGet(interrupted.remove(line.callSid()), () -> fresh(own, line));
            return new AgentCall(office, own, brains.apply(own), line, start);
        });
    }

    /** Every change of every line. */
    public void on(Line line) {
        office.outbound().on(line);
        office.transfers().on(line);
        if (line.state() != LineState.WITH_AGENT && interrupted.containsKey(line.callSid())) {
            closeAsItStands(interrupted.remove(line.callSid()));
        }
    }

    static void close(Office office, AgentCallRecord call, Instant at, AgentCallOutcome outcome) {
        List<AgentCallRecord.Spoken> transcript = call.transcript();
        String own = transcript.stream()
                .filter(spoken -> spoken.role().equals("caller"))
                .map(AgentCallRecord.Spoken::text)
                .collect(Collectors.joining(" "));
        if (own.isEmpty()) {
            office.archive().save(call.closed(at, outcome, "No words of the caller's were kept."));
            return;
        }
        AiredCallSummariser.summarise(
                office.model(),
                call.id(),
                transcript.stream()
                        .map(spoken -> spoken.role() + ": " + spoken.text())
                        .toList(),
                call.caller() + " said: " + own,
                summary -> office.archive().save(call.closed(at, outcome, summary)));
    }

    private void closeAsItStands(AgentCallRecord call) {
        close(
                office,
                call,
                Objects.requireNonNullElse(call.endedAt(), office.loop().instant()),
                Objects.requireNonNullElse(call.outcome(), AgentCallOutcome.CALLER_HUNG_UP));
    }

    private AgentCallRecord fresh(PhoneAgent agent, Line line) {
        return new AgentCallRecord(
                line.callSid(),
                agent.id(),
                agent.name(),
                line.direction(),
                line.card().name(),
                office.loop().instant(),
                null,
                null,
                null,
                List.of(),
                List.of(),
                false);
    }
}
