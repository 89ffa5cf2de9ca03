package org.openlines.service.messaging;

import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.jspecify.annotations.Nullable;
import org.openlines.messaging.RecordTransport;

/** Sends records through an emitter. What is sent before the connector has made the emitter waits for it. */
final class EmitterTransport implements RecordTransport {
    private final int maxUnconfirmed;
    private final Semaphore room = new Semaphore(0);
    private volatile @Nullable Emitter<ProducerRecord<String, byte[]>> emitter;

    /** @param maxUnconfirmed beyond this many that Kafka has not confirmed, records wait in the sender's bounded queue */
    EmitterTransport(int maxUnconfirmed) {
        this.maxUnconfirmed = maxUnconfirmed;
    }

    void start(Emitter<ProducerRecord<String, byte[]>> made) {
        emitter = made;
        room.release(maxUnconfirmed);
    }

    @Override
    public CompletionStage<Void> send(ProducerRecord<String, byte[]> record) throws InterruptedException {
        room.acquire();
        try {
            return Objects.requireNonNull(emitter).send(record).whenComplete((done, failure) -> room.release());
        } catch (RuntimeException e) {
            room.release();
            throw e;
        }
    }
}
