package org.openlines.messaging;

import java.nio.charset.StandardCharsets;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** Sends a record that a reader could not handle to {@code studio.dead-letters}. */
public interface DeadLetters {
    void bury(ConsumerRecord<String, byte[]> record, RuntimeException cause);

    /** What every dead letter carries. */
    static Headers headers(ConsumerRecord<String, byte[]> record, RuntimeException cause) {
        return new RecordHeaders()
                .add("topic", record.topic().getBytes(StandardCharsets.UTF_8))
                .add("cause", cause.toString().getBytes(StandardCharsets.UTF_8));
    }
}
