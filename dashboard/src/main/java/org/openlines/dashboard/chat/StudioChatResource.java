package org.openlines.dashboard.chat;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.dashboard.access.User;
import org.openlines.service.Fields;
import org.openlines.service.roles.OpenTo;

@Path(StudioChatStore.PATH)
public class StudioChatResource {
    private static final int MAX_TEXT = 500;

    public record ChatDraft(@Nullable String text) {}

    public record Chat(List<StudioChatMessage> messages) {}

    private final StudioChatStore log;

    StudioChatResource(StudioChatStore log) {
        this.log = log;
    }

    @GET
    @OpenTo(Role.PRODUCER)
    public Chat read() {
        return new Chat(log.messages());
    }

    @POST
    @OpenTo(Role.PRODUCER)
    public void post(@Nullable ChatDraft draft, @Context RoutingContext context) {
        log.add(User.of(context), Fields.requireText("text", Fields.body(draft).text(), MAX_TEXT));
    }
}
