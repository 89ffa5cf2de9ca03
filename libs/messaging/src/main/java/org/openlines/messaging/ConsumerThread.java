package org.openlines.messaging;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.openlines.contracts.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A consumer and its thread. Choose where it begins, then {@link #start} it. */
final class ConsumerThread implements AutoCloseable {
    interface Handler {
        void handle(ConsumerRecord<String, byte[]> record) throws InterruptedException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(ConsumerThread.class);
    private static final Duration POLL = Duration.ofSeconds(2);
    private static final long RETRY_MS = 500;

    /** A commit costs the broker as much as a record does. What is read twice after a crash does no harm. */
    private static final long COMMIT_EVERY_MS = 1_000;

    private final KafkaConsumer<String, byte[]> consumer;
    private final Thread thread;
    private Handler handler;
    private FetchThrottle throttle = new FetchThrottle(Pace.LIVE);
    private boolean commits;
    private boolean uncommitted;
    private long committedAtMs;
    private Supplier<Map<TopicPartition, OffsetAndMetadata>> settled = Map::of;

    ConsumerThread(String name, Map<String, Object> config, Handler handler) {
        this.consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        this.handler = handler;
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
    }

    /** Whatever is sent after this returns is read. */
    ConsumerThread fromEnd(List<TopicPartition> partitions) {
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
        return this;
    }

    /** Handles all that the partitions hold before it returns. */
    ConsumerThread replay(List<TopicPartition> partitions) throws InterruptedException {
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        pollUntil(consumer.endOffsets(partitions));
        return this;
    }

    /** Goes on where the group left off. */
    ConsumerThread inGroup(Topic topic) {
        consumer.subscribe(List.of(topic.wireName()));
        commits = true;
        return this;
    }

    /** Goes on where the group's audio was last needed. */
    ConsumerThread sharing(Topic topic, AudioShare share) {
        consumer.subscribe(List.of(topic.wireName()), share);
        settled = () -> {
            if (isCaughtUp()) {
                share.caughtUp();
            }
            return share.settled();
        };
        return this;
    }

    /** Handles what was sent from {@code since} until now on the calling thread, and closes. */
    void readOnce(List<TopicPartition> partitions, Instant since) throws InterruptedException {
        try (consumer) {
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Map<TopicPartition, Long> times = new HashMap<>();
            partitions.forEach(partition -> times.put(partition, since.toEpochMilli()));
            var firsts = consumer.offsetsForTimes(times);
            ends.forEach((partition, end) -> {
                var first = firsts.get(partition);
                consumer.seek(partition, first == null ? end : first.offset());
            });
            pollUntil(ends);
        }
    }

    /** Lets this reader's connection stand for the service's in the metrics. */
    ConsumerThread showingConnection() {
        MessagingTelemetry.showConnection(consumer::metrics);
        return this;
    }

    ConsumerThread paced(Supplier<Pace> pace) {
        throttle = new FetchThrottle(pace);
        return this;
    }

    ConsumerThread start() {
        handler = MessagingTelemetry.around(handler, throttle::hurries);
        thread.start();
        return this;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    /** False until it has joined its group. */
    private boolean isCaughtUp() {
        return consumer.groupMetadata().generationId() > 0
                && consumer.assignment().stream()
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0);
    }

    private void run() {
        try {
            while (true) {
                try {
                    poll();
                } catch (InterruptException e) {
                    return;
                } catch (KafkaException e) {
                    LOG.warn("Reading from Kafka failed, trying again: {}", e.toString());
                    Thread.sleep(RETRY_MS);
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("{} stopped", thread.getName());
        } finally {
            Thread.interrupted();
            consumer.close();
        }
    }

    private void pollUntil(Map<TopicPartition, Long> ends) throws InterruptedException {
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            poll();
        }
    }

    private void poll() throws InterruptedException {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        for (ConsumerRecord<String, byte[]> record : records) {
            handler.handle(record);
        }
        long nowMs = System.nanoTime() / 1_000_000;
        uncommitted |= commits && !records.isEmpty();
        if (uncommitted && (committedAtMs == 0 || nowMs - committedAtMs >= COMMIT_EVERY_MS)) {
            consumer.commitAsync();
            uncommitted = false;
            committedAtMs = nowMs;
        }
        if (!records.isEmpty()) {
            throttle.rest(nowMs);
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = settled.get();
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, null);
        }
    }
}
