package org.openlines.messaging;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.openlines.contracts.Topic;

/** Reads {@code studio.state} into a view, and then passes its place in the topic to the consumer that follows it. */
public final class StateReplay {
    private static final Duration POLL = Duration.ofMillis(200);

    private final List<TopicPartition> partitions;
    private final ConsumerThread.Handler handler;
    private final Map<TopicPartition, Long> positions = new HashMap<>();

    /** Returns once the view is up to date. */
    public StateReplay(KafkaCluster cluster, StateView state, DeadLetters deadLetters) throws InterruptedException {
        partitions = cluster.partitions(Topic.STATE);
        handler = RecordHandler.ofState(state).with(deadLetters);
        Map<String, Object> config = cluster.consumerConfig();
        // Closing waits for the last fetch, which finds nothing.
        config.put("fetch.max.wait.ms", 10);
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            catchUp(consumer);
        }
    }

    /** Applies what has been sent since, and leaves the consumer after it. Its connection is the one in the metrics. */
    public void handOverTo(Consumer<String, byte[]> consumer) throws InterruptedException {
        catchUp(consumer);
        MessagingTelemetry.showConnection(consumer::metrics);
    }

    private void catchUp(Consumer<String, byte[]> consumer) throws InterruptedException {
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        positions.forEach(consumer::seek);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                handler.handle(record);
            }
        }
        partitions.forEach(partition -> positions.put(partition, consumer.position(partition)));
    }
}
