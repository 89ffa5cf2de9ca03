package org.openlines.queue.outbound;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Requester;

/** Dialling a guest for the show. */
@Path("/api")
public class GuestDialResource {
    public record Guest(
            @Nullable String phone,
            @Nullable String name,
            @Nullable String topic,
            @Nullable String from) {}

    private final GatewayDialler dialler;

    GuestDialResource(GatewayDialler dialler) {
        this.dialler = dialler;
    }

    @POST
    @Path("guests")
    public Line guest(@BeanParam Requester who, @Nullable Guest body) {
        RoleChecks.hostOnly(who, "dial a guest");
        Guest guest = Fields.body(body);
        Fields fields = new Fields();
        String name = fields.optionalText("name", guest.name(), TextLimits.NAME);
        String topic = fields.optionalText("topic", guest.topic(), TextLimits.TOPIC);
        String from = fields.optionalText("from", guest.from(), TextLimits.NAME);
        fields.check();
        return dialler.place(change -> DialDecisions.guest(change, guest.phone(), name, topic), from, false);
    }
}
