package org.openlines.queue.shows;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.Show;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.OptionalBody;
import org.openlines.queue.web.RoleChecks;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Requester;
import org.openlines.service.roles.OpenTo;

/** The current show. */
@Path("/api/session")
public class CurrentShowResource {
    public record Naming(@Nullable String name) {}

    public record Reset(String ended, Show show) {}

    private final BoardStore store;

    CurrentShowResource(BoardStore store) {
        this.store = store;
    }

    @GET
    @OpenTo(Role.VIEWER)
    public Show current() {
        return store.read(board -> board.rules().currentShow());
    }

    @POST
    public Show rename(@BeanParam Requester who, @Nullable Naming body) {
        RoleChecks.hostOnly(who, "rename the show");
        String name = Fields.requireText("name", Fields.body(body).name(), TextLimits.NAME);
        return store.decide(change -> ShowDecisions.rename(change, name));
    }

    @POST
    @Path("reset")
    public Reset reset(@BeanParam Requester who, byte @Nullable [] body) {
        RoleChecks.hostOnly(who, "end the show");
        Fields fields = new Fields();
        String name =
                fields.optionalText("name", OptionalBody.of(body, Naming.class).name(), TextLimits.NAME);
        fields.check();
        return store.decide(change ->
                new Reset(ShowDecisions.reset(change, name), change.rules().currentShow()));
    }
}
