package org.openlines.agent.calls;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openlines.agent.agents.Agent;
import org.openlines.agent.models.Model;
import org.openlines.agent.offair.Session;
import org.openlines.agent.summaries.Summariser;
import org.openlines.agent.transfers.Transfers;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;

/** Opens the session for a line that is with an agent, and takes up the calls that a restart cut into. */
public final class AgentCalls {
    private final Office office;
    private final Function<String, Optional<Agent>> agents;
    private final Function<Agent, Model> brains;
    private final Map<String, CallRecord> interrupted = new HashMap<>();

    public AgentCalls(Office office, Function<String, Optional<Agent>> agents, Function<Agent, Model> brains) {
        this.office = office;
        this.agents = agents;
        this.brains = brains;
    }

    /** @param unfinished the stored calls that have no summary yet */
    public void restore(List<CallRecord> unfinished, StateView state) {
        for (CallRecord call : unfinished) {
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

    public Optional<Session> open(Line line) {
        Line.Assignment assignment = Objects.requireNonNull(line.assignment());
        if (Transfers.isBriefing(line)) {
            return office.transfers().open(line);
        }
        Optional<Agent> agent = agents.apply(assignment.agentId());
        if (agent.isEmpty()) {
            boolean inbound = line.direction() == Line.Direction.INBOUND;
            office.lines()
                    .send(
                            line.callSid(),
                            inbound ? LineRequests.Destination.VOICEMAIL : LineRequests.Destination.HANG_UP);
        }
        // The queue itself connects the calls of an assistant that is hosted elsewhere.
        return agent.filter(own -> own.address() == null).map(own -> {
            CallRecord start =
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

    static void close(Office office, CallRecord call, Instant at, Outcome outcome) {
        List<CallRecord.Spoken> transcript = call.transcript();
        String own = transcript.stream()
                .filter(spoken -> spoken.role().equals("caller"))
                .map(CallRecord.Spoken::text)
                .collect(Collectors.joining(" "));
        if (own.isEmpty()) {
            office.archive().save(call.closed(at, outcome, "No words of the caller's were kept."));
            return;
        }
        Summariser.summarise(
                office.model(),
                call.id(),
                transcript.stream()
                        .map(spoken -> spoken.role() + ": " + spoken.text())
                        .toList(),
                call.caller() + " said: " + own,
                summary -> office.archive().save(call.closed(at, outcome, summary)));
    }

    private void closeAsItStands(CallRecord call) {
        close(
                office,
                call,
                Objects.requireNonNullElse(call.endedAt(), office.loop().instant()),
                Objects.requireNonNullElse(call.outcome(), Outcome.CALLER_HUNG_UP));
    }

    private CallRecord fresh(Agent agent, Line line) {
        return new CallRecord(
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
