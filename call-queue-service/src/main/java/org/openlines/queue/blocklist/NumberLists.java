package org.openlines.queue.blocklist;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.database.Documents;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.queue.store.QueueThreads;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.security.Secrets;
import org.openlines.service.Problem;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The blocked and the do-not-call numbers. Each replica holds their digests in memory, so no call waits for them. */
@Singleton
public class NumberLists {
    public enum Kind {
        BLOCKED,
        DO_NOT_CALL
    }

    public record Addition(String phone, @Nullable String reason) {}

    /** @param phone absent once its owner has been erased, and {@code browser} for a caller from the call-in page */
    public record Listed(
            String id, @Nullable String phone, @Nullable String reason, Instant addedAt) {}

    private static final String CHANNEL = "list-changes";
    private static final Logger LOG = LoggerFactory.getLogger(NumberLists.class);

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final String salt;
    private final Subscription changes;
    private final ExecutorService reloads = QueueThreads.bounded("number-lists", 1, 1);
    private volatile Set<String> digests = Set.of();

    NumberLists(Jdbi jdbi, Publisher publisher, Subscriptions subscriptions) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        salt = new Documents(jdbi).load("salt", String.class).orElseThrow();
        changes =
                subscriptions.to(CHANNEL, Interest.in(StudioEvent.Changed.class).at(Pace.BACKGROUND));
    }

    /** Before the lines open. */
    void start(@Observes @Priority(Subscriptions.READY) StartupEvent start) {
        changes.open();
        reload();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return changes.deliver(batch, envelope -> {
            if (envelope.message() instanceof StudioEvent.Changed changed
                    && changed.path().equals(QueuePaths.BLOCKLIST)) {
                reloads.execute(this::reloadOnceReachable);
            }
        });
    }

    public boolean has(Kind kind, String phone) {
        return digests.contains(kind + Secrets.saltedHash(salt, phone));
    }

    /** @param key a number, or a browser's key, which is stored only as its digest */
    public void block(String key) {
        if (key.startsWith("+")) {
            add(Kind.BLOCKED, List.of(new Addition(key, null)));
            return;
        }
        jdbi.useHandle(handle -> handle.execute(
                "INSERT INTO listed_numbers (list, digest, phone, reason) VALUES (?, ?, 'browser', 'A caller from the call-in page') ON CONFLICT DO NOTHING",
                Kind.BLOCKED.name(),
                Secrets.saltedHash(salt, key)));
        changed();
    }

    public void add(Kind kind, List<Addition> additions) {
        jdbi.useTransaction(handle -> {
            var batch = handle.prepareBatch("""
                    INSERT INTO listed_numbers (list, digest, phone, reason) VALUES (?, ?, ?, ?)
                    ON CONFLICT (list, digest) DO UPDATE SET phone = excluded.phone, reason = coalesce(excluded.reason, listed_numbers.reason)
                    """);
            additions.forEach(each -> batch.bind(0, kind.name())
                    .bind(1, Secrets.saltedHash(salt, each.phone()))
                    .bind(2, each.phone())
                    .bind(3, each.reason())
                    .add());
            batch.execute();
        });
        changed();
    }

    Listed get(Kind kind, String phone) {
        return SqlRows.first(
                        jdbi,
                        Listed.class,
                        "SELECT * FROM listed_numbers WHERE list = ? AND phone = ?",
                        kind.name(),
                        phone)
                .orElseThrow();
    }

    List<Listed> list(Kind kind, PageParams page) {
        return SqlRows.list(
                jdbi,
                Listed.class,
                "SELECT * FROM listed_numbers WHERE list = ? ORDER BY added_at DESC, phone" + page.sql(),
                kind.name());
    }

    void remove(String id) {
        if (jdbi.withHandle(handle -> handle.execute("DELETE FROM listed_numbers WHERE id = ?", id)) == 0) {
            throw Problem.notFound("That entry is on no list.");
        }
        changed();
    }

    private void changed() {
        reload();
        publisher.publish(new StudioEvent.Changed(QueuePaths.BLOCKLIST));
    }

    private synchronized void reload() {
        digests = jdbi.withHandle(handle -> handle.select("SELECT list || digest FROM listed_numbers")
                .mapTo(String.class)
                .set());
    }

    private void reloadOnceReachable() {
        try {
            while (true) {
                try {
                    reload();
                    return;
                } catch (RuntimeException e) {
                    LOG.warn(
                            "The lists of numbers could not be read, trying again: {}",
                            e.getClass().getSimpleName());
                    Thread.sleep(5_000);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
