package org.openlines.dashboard.chat;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.dashboard.access.User;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/** Notes between host and producer. They are about callers, so they last no longer than the show. */
@Singleton
class StudioChatStore {
    static final String PATH = "/api/studio-chat";

    private static final String CHANNEL = "show-endings";
    private static final int KEPT = 200;

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final Subscription endings;

    StudioChatStore(Jdbi jdbi, Publisher publisher, Subscriptions subscriptions) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        endings = subscriptions.to(
                CHANNEL, Interest.in(QueueEvent.ShowEnded.class).at(Pace.BACKGROUND));
    }

    void start(@Observes StartupEvent start) {
        endings.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return endings.deliver(batch, envelope -> {
            if (envelope.message() instanceof QueueEvent.ShowEnded ended) {
                jdbi.useHandle(sql -> sql.execute("delete from chat_messages where sent_at <= ?", ended.endedAt()));
                changed();
            }
        });
    }

    List<StudioChatMessage> messages() {
        return jdbi.withHandle(sql -> sql.createQuery("select * from chat_messages order by id")
                .map((row, context) -> new StudioChatMessage(
                        row.getLong("id"),
                        row.getString("sender"),
                        row.getString("role"),
                        row.getString("text"),
                        row.getTimestamp("sent_at").toInstant()))
                .list());
    }

    void add(User sender, String text) {
        jdbi.useHandle(sql -> {
            sql.execute(
                    "insert into chat_messages (sender, role, text, sent_at) values (?, ?, ?, now())",
                    sender.name(),
                    sender.role().wireName(),
                    text);
            sql.execute("delete from chat_messages where id <= (select max(id) from chat_messages) - ?", KEPT);
        });
        changed();
    }

    /** Truncates, which unlike a delete leaves nothing in the table's file. Returns how many there were. */
    int wipe() {
        int count = messages().size();
        jdbi.useHandle(sql -> sql.execute("truncate chat_messages"));
        changed();
        return count;
    }

    private void changed() {
        publisher.publish(new StudioEvent.Changed(PATH));
    }
}
