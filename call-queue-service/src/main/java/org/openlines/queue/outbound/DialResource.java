package org.openlines.queue.outbound;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.queue.board.Group;
import org.openlines.queue.flow.Callbacks;
import org.openlines.queue.flow.Outbound;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Requester;

/** Guests and callbacks: the calls that the console has the studio place. */
@Path("/api")
public class DialResource {
    public record Guest(
            @Nullable String phone,
            @Nullable String name,
            @Nullable String topic,
            @Nullable String from) {}

    public record Callback(String id, String phone, String name, double order, Instant askedAt) {}

    private final Desk desk;
    private final Dialler dialler;

    DialResource(Desk desk, Dialler dialler) {
        this.desk = desk;
        this.dialler = dialler;
    }

    @POST
    @Path("guests")
    public Line guest(@BeanParam Requester who, @Nullable Guest body) {
        Roles.hostOnly(who, "dial a guest");
        Guest guest = Fields.body(body);
        Fields fields = new Fields();
        String name = fields.optionalText("name", guest.name(), Texts.NAME);
        String topic = fields.optionalText("topic", guest.topic(), Texts.TOPIC);
        String from = fields.optionalText("from", guest.from(), Texts.NAME);
        fields.check();
        return dialler.place(change -> Outbound.guest(change, guest.phone(), name, topic), from, false);
    }

    @GET
    @Path("callbacks")
    public Map<String, List<Callback>> callbacks() {
        return Map.of(
                "callbacks",
                desk.read(board -> board.in(Group.CALLBACKS)
                        .map(call ->
                                new Callback(call.sid, call.phone, call.card.shownName(), call.order, call.arrivedAt))
                        .toList()));
    }

    @POST
    @Path("callbacks/{id}/dial")
    public Line dial(@RestPath String id) {
        return dialler.place(change -> Callbacks.ring(change, id), null, false);
    }

    @DELETE
    @Path("callbacks/{id}")
    public void cancel(@RestPath String id) {
        desk.act(change -> Callbacks.cancel(change, id));
    }
}
