package org.openlines.dashboard.chat;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Locale;
import java.util.Map;
import org.openlines.contracts.Privacy;
import org.openlines.dashboard.chat.ChatResource.Chat;

/** The chat is all that the dashboard holds about callers. */
@Path("/")
public class ChatPrivacyResource {
    private final ChatLog log;

    ChatPrivacyResource(ChatLog log) {
        this.log = log;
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
