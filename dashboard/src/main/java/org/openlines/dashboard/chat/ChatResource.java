package org.openlines.dashboard.chat;

import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.dashboard.access.User;
import org.openlines.service.Fields;

@Path("/")
public class ChatResource {
    private static final int MAX_TEXT = 500;

    public record ChatDraft(@Nullable String text) {}

    public record Chat(List<ChatMessage> messages) {}

    private final ChatLog log;

    ChatResource(ChatLog log) {
        this.log = log;
    }

    @GET
    @Path(ChatLog.PATH)
    public Chat read() {
        return new Chat(log.messages());
    }

    @POST
    @Path(ChatLog.PATH)
    public void post(@Nullable ChatDraft draft, @Context RoutingContext context) {
        log.add(User.of(context), Fields.requireText("text", Fields.body(draft).text(), MAX_TEXT));
    }

    /** A note can be about someone without naming them, so an erasure takes the whole chat. */
    @POST
    @Path(Privacy.ERASE)
    public Privacy.Erased erase(Privacy.Subject subject) {
        return new Privacy.Erased(
                subject.scope() == Privacy.Scope.EVERYTHING ? Map.of("chat_messages", log.wipe()) : Map.of());
    }

    @POST
    @Path(Privacy.EXPORT)
    public Chat export(Privacy.Subject subject) {
        return new Chat(log.messages().stream()
                .filter(message -> mentions(message.text().toLowerCase(Locale.ROOT), subject))
                .toList());
    }

    private static boolean mentions(String text, Privacy.Subject subject) {
        return (subject.phone() != null && text.contains(subject.phone()))
                || subject.names().stream().anyMatch(name -> text.contains(name.toLowerCase(Locale.ROOT)));
    }
}
