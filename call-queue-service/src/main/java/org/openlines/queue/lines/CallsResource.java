package org.openlines.queue.lines;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Routing;
import org.openlines.queue.flow.Endings;
import org.openlines.queue.flow.Headsets;
import org.openlines.queue.flow.Holding;
import org.openlines.queue.flow.Voicemails;
import org.openlines.queue.people.CallEdits;
import org.openlines.queue.people.NumberLists;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** What the console does to one live call. */
@Path("/api")
public class CallsResource {
    public record HoldRequest(Line.@Nullable Hold hold) {}

    public record MoveRequest(@Nullable Integer position) {}

    public record Headset(@Nullable String leg) {}

    private final Desk desk;
    private final NumberLists lists;

    private final CallEdits edits;

    CallsResource(Desk desk, NumberLists lists, CallEdits edits) {
        this.edits = edits;
        this.desk = desk;
        this.lists = lists;
    }

    @GET
    @Path("calls")
    public Map<String, List<Line>> all() {
        return Map.of(
                "calls",
                desk.read(board -> board.in(Group.LIVE)
                        .map(call -> Routing.line(call, board.rules()))
                        .toList()));
    }

    @GET
    @Path("calls/{sid}")
    public Line one(@RestPath String sid) {
        return desk.read(board -> board.find(sid)
                        .filter(call -> call.kind == Call.Kind.LIVE)
                        .map(call -> Routing.line(call, board.rules())))
                .orElseThrow(() -> Problem.notFound("That call is not on the lines."));
    }

    @PATCH
    @Path("calls/{sid}")
    public Line edit(@RestPath String sid, @Nullable CardEdit body) {
        return edits.edit(sid, CardEdit.checked(body));
    }

    @POST
    @Path("calls/{sid}/hold")
    public Line hold(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        Line.Hold hold = OptionalBody.of(body, HoldRequest.class).hold();
        return act(who, sid, (change, call) -> {
            if (hold == null) {
                Headsets.endIfOwn(change, call, Roles.operator(who));
            }
            Holding.hold(change, call, hold);
        });
    }

    @POST
    @Path("calls/{sid}/lock")
    public Line lock(@BeanParam Requester who, @RestPath String sid) {
        return act(who, sid, (change, call) -> call.locked = true);
    }

    @POST
    @Path("calls/{sid}/unlock")
    public Line unlock(@BeanParam Requester who, @RestPath String sid) {
        return act(who, sid, (change, call) -> call.locked = false);
    }

    @POST
    @Path("calls/{sid}/move")
    public Line move(@BeanParam Requester who, @RestPath String sid, @Nullable MoveRequest body) {
        Fields fields = new Fields();
        int position = fields.number(
                "position", Fields.require("position", Fields.body(body).position()), 1, 1, 1_000_000);
        fields.check();
        return act(who, sid, (change, call) -> Holding.move(change, call, position));
    }

    @POST
    @Path("calls/{sid}/cue")
    public Line cue(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        String leg = leg(who, body);
        return act(who, sid, (change, call) -> Headsets.monitor(change, call, Roles.operator(who), leg, false));
    }

    @POST
    @Path("calls/{sid}/talkback")
    public Line talkback(@BeanParam Requester who, @RestPath String sid, byte @Nullable [] body) {
        String leg = leg(who, body);
        return act(who, sid, (change, call) -> Headsets.monitor(change, call, Roles.operator(who), leg, true));
    }

    @POST
    @Path("calls/{sid}/voicemail")
    public Line voicemail(@BeanParam Requester who, @RestPath String sid) {
        return act(who, sid, Voicemails::send);
    }

    /** The call ends first, so that it does even while PostgreSQL is down. */
    @POST
    @Path("calls/{sid}/block")
    public Line block(@BeanParam Requester who, @RestPath String sid) {
        desk.decide(change -> Endings.block(change, Roles.changeable(change, who, sid)))
                .ifPresent(lists::block);
        return one(sid);
    }

    private Line act(Requester who, String sid, BiConsumer<Change, Call> action) {
        desk.act(change -> action.accept(change, Roles.changeable(change, who, sid)));
        return one(sid);
    }

    /** Talkback takes a host out of the programme, so a producer has their own headset and no other. */
    private static String leg(Requester who, byte @Nullable [] body) {
        String asked = OptionalBody.of(body, Headset.class).leg();
        if (!who.isHost()) {
            String own = Legs.producer(who.name());
            if (asked != null && !asked.equals(own)) {
                throw Problem.forbidden("A producer may use only their own headset.");
            }
            return own;
        }
        if (asked != null
                && (asked.length() > 2 * Texts.NAME || !(Legs.isHostOrCohost(asked) || Legs.isProducer(asked)))) {
            throw Problem.badRequest("leg must be host, cohost-<name> or producer-<name>.");
        }
        return asked == null ? Legs.HOST : asked;
    }
}
