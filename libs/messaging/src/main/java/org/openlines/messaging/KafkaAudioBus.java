package org.openlines.messaging;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Topic;

/** Audio through the plain Kafka clients. */
public final class KafkaAudioBus implements AudioBus, AutoCloseable {

    private final KafkaCluster cluster;
    private final List<ConsumerThread> readers = new CopyOnWriteArrayList<>();
    private @Nullable AudioRecordSender shared;

    public KafkaAudioBus(KafkaCluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void subscribe(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        ConsumerThread.Handler deliver = new AudioRecordReader(stale, pace, handler)::read;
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
            shared = new AudioRecordSender(new ProducerTransport(cluster.audioProducerConfig(topic)));
        }
        return shared.sink(topic, cluster.partitions(topic).size());
    }

    @Override
    public synchronized void close() {
        readers.forEach(ConsumerThread::close);
        if (shared != null) {
            shared.close();
        }
    }
}
