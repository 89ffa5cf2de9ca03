package org.openlines.dashboard.chat;

import jakarta.ws.rs.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.api.ErasureApi;
import org.openlines.dashboard.chat.StudioChatResource.Chat;
import org.openlines.service.Fields;

/** The chat is all that the dashboard holds about callers. */
@Path("/")
public class StudioChatErasureResource implements ErasureApi {
    private final StudioChatStore log;

    StudioChatErasureResource(StudioChatStore log) {
        this.log = log;
    }

    /** A note can be about someone without naming them, so an erasure takes the whole chat. */
    @Override
    public Privacy.Erased erase(Privacy.@Nullable Subject subject) {
        return new Privacy.Erased(
                Fields.body(subject).scope() == Privacy.Scope.EVERYTHING
                        ? Map.of("chat_messages", log.wipe())
                        : Map.of());
    }

    @Override
    public Chat export(Privacy.@Nullable Subject body) {
        Privacy.Subject subject = Fields.body(body);
        return new Chat(log.messages().stream()
                .filter(message -> mentions(message.text().toLowerCase(Locale.ROOT), subject))
                .toList());
    }

    private static boolean mentions(String text, Privacy.Subject subject) {
        return (subject.phone() != null && text.contains(subject.phone()))
                || subject.names().stream().anyMatch(name -> text.contains(name.toLowerCase(Locale.ROOT)));
    }
}
