package org.openlines.agent.offair.records;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.costs.ProviderUsageStore;
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.sessions.SteerRequest;
import org.openlines.agent.offair.sessions.SteerableSession;
import org.openlines.contracts.Line;
import org.openlines.service.Fields;
import org.openlines.service.PathSegments;
import org.openlines.service.Problem;

@Path("/api/agent-calls")
@Singleton
public class AgentCallResource {
    public record Shown(
            String callSid,
            String agentId,
            String agentName,
            Line.Direction direction,
            String caller,
            Instant startedAt,
            @Nullable Instant endedAt,
            @Nullable AgentCallOutcome outcome,
            @Nullable String summary,
            double cost,
            @Nullable List<AgentCallRecord.Spoken> transcript,
            @Nullable String recording) {}

    private final JsonTable<AgentCallRecord> records;
    private final ProviderUsageStore usage;
    private final OffAirSessionRegistry sessions;
    private final ConversationThread loop;

    AgentCallResource(
            JsonTable<AgentCallRecord> records,
            ProviderUsageStore usage,
            OffAirSessionRegistry sessions,
            ConversationThread loop) {
        this.records = records;
        this.usage = usage;
        this.sessions = sessions;
        this.loop = loop;
    }

    @GET
    public Map<String, List<Shown>> list(
            @QueryParam("agent_id") @Nullable String agentId, @QueryParam("limit") @Nullable String limit) {
        List<AgentCallRecord> calls = agentId == null
                ? records.newest(FormChecks.limit(limit))
                : records.newestWith("agent_id", agentId, FormChecks.limit(limit));
        ProviderUsageStore.Bill bill =
                usage.ofLegs(calls.stream().map(AgentCallRecord::id).toList());
        return Map.of(
                "calls", calls.stream().map(call -> show(call, bill, false)).toList());
    }

    @GET
    @Path("{sid}")
    public Shown get(@PathParam("sid") String sid) {
        AgentCallRecord call = records.find(sid).orElseThrow(() -> Problem.notFound("No agent has had such a call."));
        return show(call, usage.ofLegs(List.of(sid)), true);
    }

    @POST
    @Path("{sid}/steer")
    public Map<String, String> steer(@PathParam("sid") String sid, @Nullable SteerRequest body) {
        String instruction = Fields.requireText("instruction", Fields.body(body).instruction(), 2_000);
        loop.run(() -> live(sid).steer(instruction));
        return Map.of("status", "steered");
    }

    @POST
    @Path("{sid}/end")
    public Map<String, String> end(@PathParam("sid") String sid) {
        loop.run(() -> live(sid).cancel());
        return Map.of("status", "ending");
    }

    private SteerableSession live(String sid) {
        return sessions.session(sid, SteerableSession.class)
                .orElseThrow(() -> Problem.conflict("That call is not with an agent now."));
    }

    private static Shown show(AgentCallRecord call, ProviderUsageStore.Bill bill, boolean whole) {
        return new Shown(
                call.id(),
                call.agentId(),
                call.agentName(),
                call.direction(),
                call.caller(),
                call.startedAt(),
                call.endedAt(),
                call.outcome(),
                call.summary(),
                bill.of(call.id()),
                whole ? call.transcript() : null,
                whole ? "/api/calls/" + PathSegments.escape(call.id()) + "/recording" : null);
    }
}
