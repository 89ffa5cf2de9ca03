package org.openlines.agent.offair.outbound;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.forms.FormChecks;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.offair.agents.AgentModelFactory;
import org.openlines.agent.offair.agents.PhoneAgent;
import org.openlines.agent.offair.agents.PhoneAgentRegistry;
import org.openlines.agent.offair.lines.AiLineControl;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.agent.offair.records.AgentCallRecord;
import org.openlines.agent.offair.sessions.OffAirSessionRegistry;
import org.openlines.agent.offair.sessions.SteerRequest;
import org.openlines.agent.offair.sessions.SteerableSession;
import org.openlines.contracts.LineRequests;
import org.openlines.security.Secrets;
import org.openlines.service.Fields;
import org.openlines.service.Futures;
import org.openlines.service.Problem;

@Path("/api/outbound")
@Singleton
public class OutboundAgentCallResource {
    private static final int LONGEST = 2_000;

    public record Request(
            @Nullable String to,
            @Nullable String from,
            @Nullable String agentId,
            @Nullable String task,
            @Nullable String context,
            @Nullable Boolean verify,
            @Nullable String voicemailMessage) {}

    public record Shown(
            String id,
            OutboundAgentCall.Status status,
            String agentId,
            @Nullable String callSid,
            String task,
            @Nullable String context,
            Instant createdAt,
            @Nullable String reason,
            @Nullable AgentCallOutcome outcome,
            @Nullable String summary,
            @Nullable String code,
            @Nullable List<AgentCallRecord.Spoken> transcript) {}

    private final AgentDialler dialler;
    private final AiLineControl lines;
    private final PhoneAgentRegistry agents;
    private final AgentModelFactory replyModels;
    private final JsonTable<OutboundAgentCall> calls;
    private final JsonTable<AgentCallRecord> records;
    private final OffAirSessionRegistry sessions;
    private final ConversationThread loop;

    OutboundAgentCallResource(
            AgentDialler dialler,
            AiLineControl lines,
            PhoneAgentRegistry agents,
            AgentModelFactory replyModels,
            JsonTable<OutboundAgentCall> calls,
            JsonTable<AgentCallRecord> records,
            OffAirSessionRegistry sessions,
            ConversationThread loop) {
        this.dialler = dialler;
        this.lines = lines;
        this.agents = agents;
        this.replyModels = replyModels;
        this.calls = calls;
        this.records = records;
        this.sessions = sessions;
        this.loop = loop;
    }

    @POST
    public Shown create(@Nullable Request body) {
        Request request = Fields.body(body);
        Fields fields = new Fields();
        String agentId = fields.text("agent_id", request.agentId(), 100);
        if (agents.find(agentId).isEmpty()) {
            fields.reject("agent_id", "names no agent");
        }
        var brief = new OutboundAgentCall.Brief(
                fields.text("task", request.task(), LONGEST),
                fields.optionalText("context", request.context(), 8_000),
                Boolean.TRUE.equals(request.verify()) ? Secrets.randomDigits(6) : null,
                null,
                fields.optionalText("voicemail_message", request.voicemailMessage(), LONGEST));
        return place(fields, agentId, request, brief);
    }

    Shown place(Fields fields, String agentId, Request request, OutboundAgentCall.Brief brief) {
        var target = new AgentDialler.Target(
                fields.text("to", request.to(), 60), null, fields.optionalText("from", request.from(), 60));
        fields.check();
        PhoneAgent agent = agents.get(agentId);
        if (agent.address() != null) {
            throw Problem.badRequest(agent.name() + " is hosted elsewhere, and places its calls from there.");
        }
        if (!replyModels.of(agent).available()) {
            throw Problem.unavailable(agent.name() + " has no model to think with. Add one under Settings.");
        }
        OutboundAgentCall call = Futures.await(loop.call(() -> dialler.place(agent, target, brief, answered -> {})));
        return show(call, Optional.empty(), call.code(), false);
    }

    @GET
    public Map<String, List<Shown>> list(@QueryParam("limit") @Nullable String limit) {
        List<OutboundAgentCall> found = calls.newest(FormChecks.limit(limit));
        List<String> sids = found.stream()
                .flatMap(call -> Stream.ofNullable(call.callSid()))
                .toList();
        Map<String, AgentCallRecord> bySid =
                records.about(sids, found.size()).stream().collect(Collectors.toMap(AgentCallRecord::id, call -> call));
        return Map.of(
                "calls",
                found.stream()
                        .map(call ->
                                show(call, Optional.ofNullable(call.callSid()).map(bySid::get), null, false))
                        .toList());
    }

    @GET
    @Path("{id}")
    public Shown get(@PathParam("id") String id) {
        OutboundAgentCall call = find(id);
        return show(call, Optional.ofNullable(call.callSid()).flatMap(records::find), null, true);
    }

    @POST
    @Path("{id}/steer")
    public Shown steer(@PathParam("id") String id, @Nullable SteerRequest body) {
        String instruction = Fields.requireText("instruction", Fields.body(body).instruction(), LONGEST);
        OutboundAgentCall call = find(id);
        loop.run(() -> session(call)
                .orElseThrow(() -> Problem.conflict("That call is not in progress."))
                .steer(instruction));
        return get(id);
    }

    @POST
    @Path("{id}/end")
    public Shown end(@PathParam("id") String id) {
        OutboundAgentCall call = find(id);
        if (!call.status().settled()) {
            loop.run(() -> {
                dialler.cancel(id);
                session(call)
                        .ifPresentOrElse(
                                SteerableSession::cancel,
                                () -> Optional.ofNullable(call.callSid())
                                        .ifPresent(sid -> lines.send(sid, LineRequests.Destination.HANG_UP)));
            });
        }
        return get(id);
    }

    private Optional<SteerableSession> session(OutboundAgentCall call) {
        return Optional.ofNullable(call.callSid()).flatMap(sid -> sessions.session(sid, SteerableSession.class));
    }

    private OutboundAgentCall find(String id) {
        return calls.find(id).orElseThrow(() -> Problem.notFound("There is no such outbound call."));
    }

    private static Shown show(
            OutboundAgentCall call, Optional<AgentCallRecord> record, @Nullable String code, boolean whole) {
        return new Shown(
                call.id(),
                call.status(),
                call.agentId(),
                call.callSid(),
                call.task(),
                call.context(),
                call.createdAt(),
                call.reason(),
                record.map(AgentCallRecord::outcome).orElse(null),
                record.map(AgentCallRecord::summary).orElse(null),
                code,
                whole ? record.map(AgentCallRecord::transcript).orElse(List.of()) : null);
    }
}
