package org.openlines.agent.outbound;

import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.agents.Agent;
import org.openlines.agent.agents.Agents;
import org.openlines.agent.agents.Brains;
import org.openlines.agent.calls.AgentCall;
import org.openlines.agent.calls.CallRecord;
import org.openlines.agent.calls.CallResource;
import org.openlines.agent.calls.Office;
import org.openlines.agent.calls.Outcome;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.offair.Switchboard;
import org.openlines.agent.storage.Forms;
import org.openlines.agent.storage.Table;
import org.openlines.contracts.LineRequests;
import org.openlines.service.Fields;
import org.openlines.service.Peers;
import org.openlines.service.Problem;

@Path("/api/outbound")
@Singleton
public class OutboundResource {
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
            OutboundCall.Status status,
            String agentId,
            @Nullable String callSid,
            String task,
            @Nullable String context,
            Instant createdAt,
            @Nullable String reason,
            @Nullable Outcome outcome,
            @Nullable String summary,
            @Nullable String code,
            @Nullable List<CallRecord.Spoken> transcript) {}

    private final Office office;
    private final Agents agents;
    private final Brains brains;
    private final Table<OutboundCall> calls;
    private final Table<CallRecord> records;
    private final Switchboard switchboard;
    private final ThreadLoop loop;
    private final SecureRandom random = new SecureRandom();

    OutboundResource(
            Office office,
            Agents agents,
            Brains brains,
            Table<OutboundCall> calls,
            Table<CallRecord> records,
            Switchboard switchboard,
            ThreadLoop loop) {
        this.office = office;
        this.agents = agents;
        this.brains = brains;
        this.calls = calls;
        this.records = records;
        this.switchboard = switchboard;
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
        var brief = new OutboundCall.Brief(
                fields.text("task", request.task(), LONGEST),
                fields.optionalText("context", request.context(), 8_000),
                Boolean.TRUE.equals(request.verify())
                        ? String.format(Locale.ROOT, "%06d", random.nextInt(1_000_000))
                        : null,
                null,
                fields.optionalText("voicemail_message", request.voicemailMessage(), LONGEST));
        return place(fields, agentId, request, brief);
    }

    Shown place(Fields fields, String agentId, Request request, OutboundCall.Brief brief) {
        var target = new Outbound.Target(
                fields.text("to", request.to(), 60), null, fields.optionalText("from", request.from(), 60));
        fields.check();
        Agent agent = agents.get(agentId);
        if (agent.address() != null) {
            throw Problem.badRequest(agent.name() + " is hosted elsewhere, and places its calls from there.");
        }
        if (!brains.of(agent).available()) {
            throw Problem.unavailable(agent.name() + " has no model to think with. Add one under Settings.");
        }
        OutboundCall call = Peers.await(loop.call(() -> office.outbound().place(agent, target, brief, answered -> {})));
        return show(call, Optional.empty(), call.code(), false);
    }

    @GET
    public Map<String, List<Shown>> list(@QueryParam("limit") @Nullable String limit) {
        List<OutboundCall> found = calls.newest(Forms.limit(limit));
        List<String> sids = found.stream()
                .flatMap(call -> Stream.ofNullable(call.callSid()))
                .toList();
        Map<String, CallRecord> bySid =
                records.about(sids, found.size()).stream().collect(Collectors.toMap(CallRecord::id, call -> call));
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
        OutboundCall call = find(id);
        return show(call, Optional.ofNullable(call.callSid()).flatMap(records::find), null, true);
    }

    @POST
    @Path("{id}/steer")
    public Shown steer(@PathParam("id") String id, CallResource.@Nullable Steering body) {
        String instruction = Fields.requireText("instruction", Fields.body(body).instruction(), LONGEST);
        OutboundCall call = find(id);
        loop.run(() -> session(call)
                .orElseThrow(() -> Problem.conflict("That call is not in progress."))
                .steer(instruction));
        return get(id);
    }

    @POST
    @Path("{id}/end")
    public Shown end(@PathParam("id") String id) {
        OutboundCall call = find(id);
        if (!call.status().settled()) {
            loop.run(() -> {
                office.outbound().cancel(id);
                session(call)
                        .ifPresentOrElse(
                                AgentCall::cancel,
                                () -> Optional.ofNullable(call.callSid())
                                        .ifPresent(sid -> office.lines().send(sid, LineRequests.Destination.HANG_UP)));
            });
        }
        return get(id);
    }

    private Optional<AgentCall> session(OutboundCall call) {
        return Optional.ofNullable(call.callSid()).flatMap(sid -> switchboard.session(sid, AgentCall.class));
    }

    private OutboundCall find(String id) {
        return calls.find(id).orElseThrow(() -> Problem.notFound("There is no such outbound call."));
    }

    private static Shown show(OutboundCall call, Optional<CallRecord> record, @Nullable String code, boolean whole) {
        return new Shown(
                call.id(),
                call.status(),
                call.agentId(),
                call.callSid(),
                call.task(),
                call.context(),
                call.createdAt(),
                call.reason(),
                record.map(CallRecord::outcome).orElse(null),
                record.map(CallRecord::summary).orElse(null),
                code,
                whole ? record.map(CallRecord::transcript).orElse(List.of()) : null);
    }
}
