package org.openlines.queue.store;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import org.openlines.contracts.AgentState;
import org.openlines.messaging.RecordPublisher;
import org.openlines.messaging.StateView;
import org.openlines.queue.board.Surroundings;
import org.openlines.queue.people.NumberLists;
import org.openlines.queue.shows.Ledger;

/** Makes the desk and its two outboxes. */
@Singleton
public class Wiring {
    /** How long the others wait after a replica was killed while delivering. */
    private static final Duration MESSAGES_LEASE = Duration.ofSeconds(2);

    private static final Duration ENTRIES_LEASE = Duration.ofSeconds(4);

    /** @param entries flush it before reading what a decision has just written to PostgreSQL */
    public record Outboxes(Outbox messages, Outbox entries) {}

    @Produces
    @Singleton
    Redis redis(io.vertx.redis.client.Redis client) {
        return new Redis(client);
    }

    @Produces
    @Singleton
    Desk desk(Redis redis, InstantSource clock, StateView state, NumberLists lists) {
        return new Desk(redis, clock, new Surroundings() {
            @Override
            public Optional<AgentState.AgentListed> agent(String id) {
                return state.get(AgentState.AgentListed.keyOf(id), AgentState.AgentListed.class);
            }

            @Override
            public boolean blocked(String number) {
                return lists.has(NumberLists.Kind.BLOCKED, number);
            }

            @Override
            public boolean doNotCall(String number) {
                return lists.has(NumberLists.Kind.DO_NOT_CALL, number);
            }
        });
    }

    @Produces
    @Singleton
    Outboxes outboxes(Redis redis, Desk desk, RecordPublisher publisher, Ledger ledger) {
        Outbox messages = new Outbox(redis, Desk.MESSAGES, MESSAGES_LEASE, new KafkaRelay(publisher));
        Outbox entries = new Outbox(redis, Desk.ENTRIES, ENTRIES_LEASE, ledger);
        desk.listen((result, dials) -> {
            if (!result.messages().isEmpty()) {
                messages.wake();
            }
            if (!result.entries().isEmpty()) {
                entries.wake();
            }
        });
        messages.start("outbox-kafka");
        entries.start("outbox-postgres");
        return new Outboxes(messages, entries);
    }
}
