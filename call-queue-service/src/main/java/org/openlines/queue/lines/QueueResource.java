package org.openlines.queue.lines;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Group;
import org.openlines.queue.flow.Air;
import org.openlines.queue.flow.Endings;
import org.openlines.queue.flow.Headsets;
import org.openlines.queue.flow.Holding;
import org.openlines.queue.store.Desk;
import org.openlines.service.Requester;

/** The queue, and the way from it to the air. */
@Path("/api")
public class QueueResource {
    public record Waiting(
            String callSid,
            String phone,
            long waitTime,
            @Nullable String name,
            @Nullable String topic,
            LineState state,
            Line.Hold hold) {}

    public record Caller(
            String callSid,
            String phone,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable
            Integer channel,

            String name,
            Instant startedAt) {}

    public record Taken(String status, Caller caller) {
        static Taken of(Line line) {
            return new Taken(
                    "on_air",
                    new Caller(
                            line.callSid(),
                            line.phone(),
                            line.channel(),
                            line.card().name(),
                            line.stateSince()));
        }
    }

    public record Next(boolean keep) {}

    private final Desk desk;
    private final InstantSource clock;

    QueueResource(Desk desk, InstantSource clock) {
        this.desk = desk;
        this.clock = clock;
    }

    @GET
    @Path("queue")
    public Map<String, List<Waiting>> queue() {
        return Map.of(
                "queue",
                desk.read(board -> board.in(Group.WAITING).map(this::waiting).toList()));
    }

    @POST
    @Path("queue/take/{sid}")
    public Taken take(@BeanParam Requester who, @RestPath String sid) {
        Roles.hostOnly(who, "put a caller on air");
        return Taken.of(desk.decide(change -> {
            Headsets.endOwn(change, Roles.operator(who));
            return Air.take(change, sid);
        }));
    }

    @POST
    @Path("queue/next")
    public Taken next(@BeanParam Requester who, byte @Nullable [] body) {
        Roles.hostOnly(who, "put a caller on air");
        boolean keep = OptionalBody.of(body, Next.class).keep();
        return Taken.of(desk.decide(change -> {
            Headsets.endOwn(change, Roles.operator(who));
            return Air.next(change, keep);
        }));
    }

    @POST
    @Path("queue/drop/{sid}")
    public Map<String, String> drop(@BeanParam Requester who, @RestPath String sid) {
        desk.act(change -> Endings.end(change, Roles.changeable(change, who, sid), "dropped"));
        return Map.of("status", "dropped");
    }

    @POST
    @Path("queue/close")
    public Map<String, Integer> close(@BeanParam Requester who) {
        Roles.hostOnly(who, "close the queue");
        return Map.of("offered_voicemail", desk.decide(Holding::close));
    }

    @POST
    @Path("hangup/real")
    public Map<String, String> hangUp(@BeanParam Requester who, @QueryParam("call_sid") @Nullable String sid) {
        Roles.hostOnly(who, "hang up on a caller who is on air");
        return Map.of("status", "disconnected", "caller", desk.decide(change -> Air.hangUp(change, sid)));
    }

    private Waiting waiting(Call call) {
        long seconds =
                Math.max(0, Duration.between(call.arrivedAt, clock.instant()).toSeconds());
        return new Waiting(call.sid, call.phone, seconds, call.card.name, call.card.topic, call.state, call.hold);
    }
}
