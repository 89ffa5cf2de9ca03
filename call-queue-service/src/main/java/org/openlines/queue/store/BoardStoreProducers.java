package org.openlines.queue.store;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import org.openlines.messaging.RecordPublisher;
import org.openlines.queue.board.BoardLookups;

/** Makes the {@link BoardStore} and its two outboxes. What they need from the features comes in through interfaces. */
@Singleton
public class BoardStoreProducers {
    /** How long the others wait after a replica was killed while delivering. */
    private static final Duration MESSAGES_LEASE = Duration.ofSeconds(2);

    private static final Duration ENTRIES_LEASE = Duration.ofSeconds(4);

    @Produces
    @Singleton
    Redis redis(io.vertx.redis.client.Redis client) {
        return new Redis(client);
    }

    @Produces
    @Singleton
    BoardStore store(Redis redis, InstantSource clock, BoardLookups lookups, BoardStore.Settlement settlement) {
        return new BoardStore(redis, clock, lookups, settlement);
    }

    @Produces
    @Singleton
    BoardOutboxes outboxes(Redis redis, BoardStore store, RecordPublisher publisher, RedisOutbox.Destination database) {
        RedisOutbox messages =
                new RedisOutbox(redis, BoardStore.MESSAGES, MESSAGES_LEASE, new KafkaOutboxRelay(publisher));
        RedisOutbox entries = new RedisOutbox(redis, BoardStore.ENTRIES, ENTRIES_LEASE, database);
        store.listen((result, dials) -> {
            if (!result.messages().isEmpty()) {
                messages.wake();
            }
            if (!result.entries().isEmpty()) {
                entries.wake();
            }
        });
        messages.start("outbox-kafka");
        entries.start("outbox-postgres");
        return new BoardOutboxes(messages, entries);
    }
}
