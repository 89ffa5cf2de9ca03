package org.openlines.queue.shows;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Show;
import org.openlines.queue.flow.Shows;
import org.openlines.queue.lines.OptionalBody;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.store.Desk;
import org.openlines.service.Fields;
import org.openlines.service.Requester;

/** The current show. */
@Path("/api/session")
public class SessionResource {
    public record Naming(@Nullable String name) {}

    public record Reset(String ended, Show show) {}

    private final Desk desk;

    SessionResource(Desk desk) {
        this.desk = desk;
    }

    @GET
    public Show current() {
        return desk.read(board -> board.rules().currentShow());
    }

    @POST
    public Show rename(@BeanParam Requester who, @Nullable Naming body) {
        Roles.hostOnly(who, "rename the show");
        String name = Fields.requireText("name", Fields.body(body).name(), Texts.NAME);
        return desk.decide(change -> Shows.rename(change, name));
    }

    @POST
    @Path("reset")
    public Reset reset(@BeanParam Requester who, byte @Nullable [] body) {
        Roles.hostOnly(who, "end the show");
        Fields fields = new Fields();
        String name =
                fields.optionalText("name", OptionalBody.of(body, Naming.class).name(), Texts.NAME);
        fields.check();
        return desk.decide(
                change -> new Reset(Shows.reset(change, name), change.rules().currentShow()));
    }
}
