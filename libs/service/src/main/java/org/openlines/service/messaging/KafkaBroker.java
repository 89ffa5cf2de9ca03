package org.openlines.service.messaging;

import io.quarkus.arc.DefaultBean;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Envelope;
import org.openlines.messaging.DeadLetters;
import org.openlines.messaging.FetchThrottle;
import org.openlines.messaging.KafkaCluster;
import org.openlines.messaging.StateReplay;
import org.openlines.messaging.StateView;

/** The {@link Broker} outside tests. */
@DefaultBean
@Singleton
class KafkaBroker implements Broker {
    private final KafkaCluster cluster;
    private final KafkaClientService clients;
    private final FetchPacer pacer;
    private final DeadLetters deadLetters;
    private volatile @Nullable StateReplay replay;

    KafkaBroker(KafkaCluster cluster, KafkaClientService clients, FetchPacer pacer, DeadLetters deadLetters) {
        this.cluster = cluster;
        this.clients = clients;
        this.pacer = pacer;
        this.deadLetters = deadLetters;
    }

    @Override
    public void replayState(StateView state) throws InterruptedException {
        replay = new StateReplay(cluster, state, deadLetters);
    }

    @Override
    public void prepare(String channel, ChannelKind kind, FetchThrottle throttle) {
        KafkaConsumer<String, byte[]> consumer = clients.getConsumer(channel);
        consumer.runOnPollingThread((Consumer<String, byte[]> client) -> position(client, kind))
                .await()
                .indefinitely();
        if (!throttle.neverWaits()) {
            pacer.pace(channel, consumer, throttle);
        }
    }

    @Override
    public void recall(Instant since, java.util.function.Consumer<Envelope> handler) throws InterruptedException {
        cluster.recall(since, handler);
    }

    /** The connector then assigns the same partitions, which leaves the position as it is. */
    private void position(Consumer<String, byte[]> client, ChannelKind kind) {
        switch (kind) {
            case STATE -> {
                try {
                    Objects.requireNonNull(replay).handOverTo(client);
                } catch (InterruptedException e) {
                    throw new InterruptException(e);
                }
            }
            case EVENTS, LIVE, CONVERSATION -> {
                List<TopicPartition> partitions = cluster.partitions(kind.topic());
                client.assign(partitions);
                client.endOffsets(partitions).forEach(client::seek);
            }
            case DURABLE_EVENTS, DURABLE_CONVERSATION -> {} // its group keeps its place
        }
    }
}
