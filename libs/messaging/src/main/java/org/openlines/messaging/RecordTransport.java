package org.openlines.messaging;

import java.util.concurrent.CompletionStage;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Takes records to Kafka, in order. Called from one thread. */
public interface RecordTransport {
    /** Blocks while there is no room for the record. The result completes once Kafka has it. */
    CompletionStage<Void> send(ProducerRecord<String, byte[]> record) throws InterruptedException;

    default void close() {}
}
