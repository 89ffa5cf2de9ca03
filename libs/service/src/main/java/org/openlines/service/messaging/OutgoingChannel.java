package org.openlines.service.messaging;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.jspecify.annotations.Nullable;
import org.openlines.messaging.RecordPublisher;

/**
 * Gives a service its publisher. One channel carries the records of every topic, so they leave in the order given. What
 * is published before the connector has started waits for it.
 */
@Singleton
public class OutgoingChannel {
    public static final String NAME = "outgoing";

    /** Beyond this many that Kafka has not confirmed, records wait in the publisher's bounded queue. */
    private static final int MAX_UNCONFIRMED = 1_024;

    private final Semaphore room = new Semaphore(0);
    private final RecordPublisher publisher = new RecordPublisher(this::send);
    private volatile @Nullable Emitter<ProducerRecord<String, byte[]>> emitter;

    /** An emitter can be injected only once the channels are made, which is later than the publisher is needed. */
    @Singleton
    static class Wired {
        private final Emitter<ProducerRecord<String, byte[]>> emitter;

        Wired(
                @Channel(NAME) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                        Emitter<ProducerRecord<String, byte[]>> emitter) {
            this.emitter = emitter;
        }
    }

    @Produces
    @Singleton
    RecordPublisher publisher() {
        return publisher;
    }

    void start(@Observes @Priority(Subscriptions.WIRED) StartupEvent start, Wired wired) {
        emitter = wired.emitter;
        room.release(MAX_UNCONFIRMED);
    }

    void stop(@Observes @Priority(Subscriptions.STOPPING + 1) ShutdownEvent stop) {
        publisher.close();
    }

    private CompletionStage<Void> send(ProducerRecord<String, byte[]> record) throws InterruptedException {
        room.acquire();
        try {
            return Objects.requireNonNull(emitter).send(record).whenComplete((done, failure) -> room.release());
        } catch (RuntimeException e) {
            room.release();
            throw e;
        }
    }
}
