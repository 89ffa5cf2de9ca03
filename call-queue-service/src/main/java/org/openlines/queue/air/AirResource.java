package org.openlines.queue.air;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.queue.headsets.HeadsetDecisions;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.LiveCallActions;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Requester;

/** Taking callers on air, locking them there, and hanging up on them. */
@Path("/api")
public class AirResource {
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

    private final BoardStore store;
    private final LiveCallActions calls;

    AirResource(BoardStore store, LiveCallActions calls) {
        this.store = store;
        this.calls = calls;
    }

    @POST
    @Path("queue/take/{sid}")
    public Taken take(@BeanParam Requester who, @RestPath String sid) {
        RoleChecks.hostOnly(who, "put a caller on air");
        return Taken.of(store.decide(change -> {
            HeadsetDecisions.endOwn(change, HeadsetDecisions.Operator.of(who));
            return AirDecisions.take(change, sid);
        }));
    }

    @POST
    @Path("queue/next")
    public Taken next(@BeanParam Requester who, byte @Nullable [] body) {
        RoleChecks.hostOnly(who, "put a caller on air");
        boolean keep = OptionalBody.of(body, Next.class).keep();
        return Taken.of(store.decide(change -> {
            HeadsetDecisions.endOwn(change, HeadsetDecisions.Operator.of(who));
            return AirDecisions.next(change, keep);
        }));
    }

    @POST
    @Path("calls/{sid}/lock")
    public Line lock(@BeanParam Requester who, @RestPath String sid) {
        return calls.act(who, sid, (change, call) -> call.airTime().lock());
    }

    @POST
    @Path("calls/{sid}/unlock")
    public Line unlock(@BeanParam Requester who, @RestPath String sid) {
        return calls.act(who, sid, (change, call) -> call.airTime().unlock());
    }

    @POST
    @Path("hangup/real")
    public Map<String, String> hangUp(@BeanParam Requester who, @QueryParam("call_sid") @Nullable String sid) {
        RoleChecks.hostOnly(who, "hang up on a caller who is on air");
        return Map.of("status", "disconnected", "caller", store.decide(change -> AirDecisions.hangUp(change, sid)));
    }
}
