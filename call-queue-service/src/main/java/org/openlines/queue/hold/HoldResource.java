package org.openlines.queue.hold;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Role;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.headsets.HeadsetDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Fields;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** The queue, and each caller's hold and place in it. */
@Path("/api")
public class HoldResource {
    public record Waiting(
            String callSid,
            String phone,
            long waitTime,
            @Nullable String name,
            @Nullable String topic,
            LineState state,
            Line.Hold hold) {}

    public record HoldRequest(Line.@Nullable Hold hold) {}

    public record MoveRequest(@Nullable Integer position) {}

    private final BoardStore store;
    private final LiveCallActions calls;
    private final InstantSource clock;

    HoldResource(BoardStore store, LiveCallActions calls, InstantSource clock) {
        this.store = store;
        this.calls = calls;
        this.clock = clock;
    }

    @GET
    @Path("queue")
    @OpenTo(Role.PRODUCER)
    public Map<String, List<Waiting>> queue() {
        return Map.of(
                "queue",
                store.read(
                        board -> board.in(CallGroup.WAITING).map(this::waiting).toList()));
    }

    @POST
    @Path("queue/close")
    public Map<String, Integer> close(@BeanParam Requester who) {
        RoleChecks.hostOnly(who, "close the queue");
        return Map.of("offered_voicemail", store.decide(HoldDecisions::close));
    }

    @POST
    @Path("calls/{sid}/hold")
    @OpenTo(Role.PRODUCER)
    public Line hold(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        Line.Hold mark = OptionalBody.of(body, HoldRequest.class).hold();
        return calls.act(who, sid, (change, call) -> {
            if (mark == null) {
                HeadsetDecisions.endIfOwn(change, call, HeadsetDecisions.Operator.of(who));
            }
            HoldDecisions.hold(change, call, mark);
        });
    }

    @POST
    @Path("calls/{sid}/move")
    @OpenTo(Role.PRODUCER)
    public Line move(@BeanParam Requester who, @RestPath String sid, @Nullable MoveRequest body) {
        Fields fields = new Fields();
        int position = fields.number(
                "position", Fields.require("position", Fields.body(body).position()), 1, 1, 1_000_000);
        fields.check();
        return calls.act(who, sid, (change, call) -> HoldDecisions.move(change, call, position));
    }

    private Waiting waiting(Call call) {
        long seconds = Math.max(
                0,
                Duration.between(call.identity().arrivedAt(), clock.instant()).toSeconds());
        return new Waiting(
                call.sid(),
                call.identity().phone(),
                seconds,
                call.card().name(),
                call.card().topic(),
                call.state().lineState(),
                call.place().hold());
    }
}
