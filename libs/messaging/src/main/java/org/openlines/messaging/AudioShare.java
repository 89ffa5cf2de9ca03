package org.openlines.messaging;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.openlines.contracts.AudioBatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps an {@link AudioFollower}'s place in its partitions. Confined to its reader's thread. */
final class AudioShare implements ConsumerThread.Handler, ConsumerRebalanceListener {
    private record Mark(long sentAtMs, long nextOffset) {}

    private static final Logger LOG = LoggerFactory.getLogger(AudioShare.class);
    private static final long COMMIT_EVERY_MS = 2_000;

    /** Ten minutes of one sender's ticks. Dropping the oldest mark only makes the next commit wait. */
    private static final int MAX_MARKS = 30_000;

    private final Map<TopicPartition, Deque<Mark>> marks = new HashMap<>();
    private final AudioFollower follower;
    private final int partitions;
    private long committedAtMs;

    AudioShare(AudioFollower follower, int partitions) {
        this.follower = follower;
        this.partitions = partitions;
    }

    @Override
    public void handle(ConsumerRecord<String, byte[]> record) {
        try {
            follower.accept(Instant.ofEpochMilli(record.timestamp()), AudioBatch.decode(record.value()));
        } catch (RuntimeException e) {
            LOG.warn("Dropped a batch from {}", record.topic(), e);
        }
        Deque<Mark> seen = marks.computeIfAbsent(
                new TopicPartition(record.topic(), record.partition()), any -> new ArrayDeque<>());
        seen.add(new Mark(record.timestamp(), record.offset() + 1));
        if (seen.size() > MAX_MARKS) {
            seen.remove();
        }
    }

    void caughtUp() {
        follower.caughtUp();
    }

    /** The offsets that are due to be committed; mostly none. */
    Map<TopicPartition, OffsetAndMetadata> settled() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        long now = System.currentTimeMillis();
        if (now - committedAtMs >= COMMIT_EVERY_MS) {
            committedAtMs = now;
            long neededFromMs = follower.neededFrom().toEpochMilli();
            marks.forEach((partition, seen) -> {
                while (!seen.isEmpty() && seen.element().sentAtMs() < neededFromMs) {
                    offsets.put(partition, new OffsetAndMetadata(seen.remove().nextOffset()));
                }
            });
        }
        return offsets;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> gained) {
        follower.gained();
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> lost) {
        lost.forEach(marks::remove);
        List<Integer> numbers = lost.stream().map(TopicPartition::partition).toList();
        follower.lost(leg -> numbers.contains(Math.floorMod(leg.hashCode(), partitions)));
    }
}
