package org.openlines.messaging;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Topic;
import org.openlines.telemetry.Drop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Audio through the plain Kafka clients. */
public final class KafkaAudioBus implements AudioBus, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaAudioBus.class);
    private static final int BACKLOG = 500;

    private final KafkaCluster cluster;
    private final List<ConsumerThread> readers = new CopyOnWriteArrayList<>();
    private @Nullable QueuedSender shared;

    public KafkaAudioBus(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void subscribe(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        ConsumerThread.Handler deliver = record -> {
            try {
                if (System.currentTimeMillis() - record.timestamp() <= stale.toMillis()) {
                    handler.accept(AudioBatch.decode(record.value()));
                } else if (pace.get() != Pace.BACKGROUND) {
                    Drop.STALE.count();
                }
            } catch (RuntimeException e) {
                LOG.warn("Dropped a batch from {}", record.topic(), e);
            }
        };
        readers.add(new ConsumerThread("bus-" + topic.wireName(), cluster.consumerConfig(), deliver)
                .fromEnd(cluster.partitions(topic))
                .paced(pace)
                .start());
    }

    @Override
    public void follow(Topic topic, String group, AudioFollower follower) {
        AudioShare share = new AudioShare(follower, cluster.partitions(topic).size());
        Map<String, Object> config = cluster.consumerConfig(group);
        // A replica that comes or goes leaves the other legs where they are.
        config.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        readers.add(new ConsumerThread("bus-" + group, config, share)
                .sharing(topic, share)
                .start());
    }

    @Override
    public boolean isSpread(Topic topic) {
        return cluster.partitions(topic).size() > 1;
    }

    @Override
    public synchronized AudioSink sink(Topic topic) {
        if (shared == null) {
            shared = new QueuedSender("bus-audio", new ProducerTransport(cluster.audioProducerConfig(topic)), BACKLOG);
        }
        QueuedSender sender = shared;
        int count = cluster.partitions(topic).size();
        return frames -> frames.stream()
                .collect(
                        Collectors.groupingBy(frame -> Math.floorMod(frame.leg().hashCode(), count)))
                .forEach((partition, share) -> MessagingTelemetry.countIfUnsent(sender.send(new ProducerRecord<>(
                        topic.wireName(), partition, System.currentTimeMillis(), null, AudioBatch.encode(share)))));
    }

    @Override
    public synchronized void close() {
        readers.forEach(ConsumerThread::close);
        if (shared != null) {
            shared.close();
        }
    }
}
