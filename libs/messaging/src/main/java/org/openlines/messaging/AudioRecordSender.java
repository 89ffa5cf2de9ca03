package org.openlines.messaging;

import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.Topic;

/** Makes each tick's frames one record for each partition, and queues it for a {@link RecordTransport}. */
public final class AudioRecordSender implements AutoCloseable {
    private static final int BACKLOG = 500;

    private final QueuedSender sender;

    public AudioRecordSender(RecordTransport transport) {
        sender = new QueuedSender("bus-audio", transport, BACKLOG);
    }

    public AudioSink sink(Topic topic, int partitions) {
        return frames -> frames.stream()
                .collect(
                        Collectors.groupingBy(frame -> Math.floorMod(frame.leg().hashCode(), partitions)))
                .forEach((partition, share) -> MessagingTelemetry.countIfUnsent(sender.send(new ProducerRecord<>(
                        topic.wireName(), partition, System.currentTimeMillis(), null, AudioBatch.encode(share)))));
    }

    @Override
    public void close() {
        sender.close();
    }
}
