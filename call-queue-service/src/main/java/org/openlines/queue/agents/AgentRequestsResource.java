package org.openlines.queue.agents;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.queue.calllog.CallerNumbers;
import org.openlines.queue.outbound.GatewayDialler;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;

/** What an agent asks of the lines: to place a call, to complete a transfer, or to move its caller on. */
@Path("/internal")
public class AgentRequestsResource {
    private final BoardStore store;
    private final GatewayDialler dialler;
    private final CallerNumbers numbers;

    AgentRequestsResource(BoardStore store, GatewayDialler dialler, CallerNumbers numbers) {
        this.store = store;
        this.dialler = dialler;
        this.numbers = numbers;
    }

    @POST
    @Path("outbound")
    public Line outbound(LineRequests.@Nullable Outbound body) {
        LineRequests.Outbound request = Fields.body(body);
        Fields.requireText("agent_id", request.agentId(), 200);
        String to = request.toCallSid() == null ? request.to() : numbers.of(request.toCallSid());
        return dialler.place(
                change -> AgentCallDecisions.dial(change, to, request), request.from(), request.detectMachine());
    }

    @POST
    @Path("calls/{sid}/join")
    public Line join(@RestPath String sid, LineRequests.@Nullable Join body) {
        String other = Fields.requireText("other_call_sid", Fields.body(body).otherCallSid(), 200);
        return store.decide(change -> AgentCallDecisions.join(change, sid, other));
    }

    @POST
    @Path("calls/{sid}/move")
    public Line move(@RestPath String sid, LineRequests.@Nullable Move body) {
        LineRequests.Move given = Fields.body(body);
        LineRequests.Move move = new LineRequests.Move(
                Fields.require("to", given.to()),
                TextLimits.fitted(given.name(), TextLimits.NAME),
                TextLimits.fitted(given.topic(), TextLimits.TOPIC));
        return store.decide(change -> AgentCallDecisions.move(change, sid, move));
    }
}
