package org.openlines.dashboard.chat;

import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.dashboard.access.User;
import org.openlines.messaging.Bus;
import org.openlines.service.Fields;

/** Notes between host and producer. They are about callers, so they last no longer than the show. */
@Path(ChatResource.PATH)
public class ChatResource {
    static final String PATH = "/api/studio-chat";

    private static final int MAX_TEXT = 500;
    private static final int KEPT = 200;

    public record ChatDraft(@Nullable String text) {}

    public record ChatMessage(long id, String sender, String role, String text, Instant sentAt) {}

    public record Chat(List<ChatMessage> messages) {}

    private final Jdbi jdbi;
    private final Bus bus;

    ChatResource(Jdbi jdbi, Bus bus) {
        this.jdbi = jdbi;
        this.bus = bus;
    }

    void start(@Observes StartupEvent start) {
        bus.subscribeDurably("dashboard", envelope -> {
            if (envelope.message() instanceof QueueEvent.ShowEnded) {
                jdbi.useHandle(sql -> sql.execute("delete from chat_messages where sent_at <= ?", envelope.time()));
                bus.publish(new StudioEvent.Changed(PATH));
            }
        });
    }

    @GET
    public Chat read() {
        return new Chat(jdbi.withHandle(sql -> sql.createQuery("select * from chat_messages order by id")
                .map((row, context) -> new ChatMessage(
                        row.getLong("id"),
                        row.getString("sender"),
                        row.getString("role"),
                        row.getString("text"),
                        row.getTimestamp("sent_at").toInstant()))
                .list()));
    }

    @POST
    public void post(@Nullable ChatDraft draft, @Context RoutingContext context) {
        String text = Fields.requireText("text", Fields.body(draft).text(), MAX_TEXT);
        User user = User.of(context);
        jdbi.useHandle(sql -> {
            sql.execute(
                    "insert into chat_messages (sender, role, text, sent_at) values (?, ?, ?, now())",
                    user.name(),
                    user.role().wireName(),
                    text);
            sql.execute("delete from chat_messages where id <= (select max(id) from chat_messages) - ?", KEPT);
        });
        bus.publish(new StudioEvent.Changed(PATH));
    }
}
