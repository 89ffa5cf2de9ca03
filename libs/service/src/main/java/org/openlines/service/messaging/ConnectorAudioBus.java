package org.openlines.service.messaging;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Typed;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.AudioFollower;
import org.openlines.messaging.AudioRecordReader;
import org.openlines.messaging.AudioRecordSender;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.FetchThrottle;
import org.openlines.messaging.KafkaAudioBus;
import org.openlines.messaging.KafkaCluster;
import org.openlines.messaging.Pace;

/**
 * A service's {@link AudioBus}, on the {@link AudioChannels} that it has declared. A topic has one subscriber, whose
 * handler must not block: except for speech it runs on an event loop.
 */
@Singleton
@Typed(ConnectorAudioBus.class)
class ConnectorAudioBus implements AudioBus {
    private record Subscriber(AudioRecordReader reader, FetchThrottle throttle) {}

    /** Two seconds of two topics' ticks, which is as long as the producer tries. */
    private static final int MAX_UNCONFIRMED = 200;

    private final Map<Topic, Subscriber> subscribers = new ConcurrentHashMap<>();
    private final EmitterTransport transport = new EmitterTransport(MAX_UNCONFIRMED);
    private final Instance<KafkaCluster> cluster;
    private final ChannelOpener opener;
    private final Config config;
    private @Nullable AudioRecordSender sender;
    private @Nullable KafkaAudioBus groups;
    private boolean wired;

    /** @param cluster asked for only when it is needed, since making it waits for Kafka */
    ConnectorAudioBus(Instance<KafkaCluster> cluster, ChannelOpener opener, Config config) {
        this.cluster = cluster;
        this.opener = opener;
        this.config = config;
    }

    @Override
    public synchronized void subscribe(
            Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        var subscriber = new Subscriber(new AudioRecordReader(stale, pace, handler), new FetchThrottle(pace));
        if (subscribers.putIfAbsent(topic, subscriber) != null) {
            throw new IllegalStateException(topic.wireName() + " has a subscriber already");
        }
        try {
            if (wired) {
                open(topic, subscriber);
            }
        } catch (RuntimeException e) {
            subscribers.remove(topic);
            throw e;
        }
    }

    /**
     * On the plain client. A follower commits a place behind what it has handled, and must know when it has read to
     * the end. The connector, which reads ahead into a buffer, offers neither.
     */
    @Override
    public synchronized void follow(Topic topic, String group, AudioFollower follower) {
        if (groups == null) {
            groups = new KafkaAudioBus(cluster.get());
        }
        groups.follow(topic, group, follower);
    }

    @Override
    public boolean isSpread(Topic topic) {
        return cluster.get().partitions(topic).size() > 1;
    }

    @Override
    public synchronized AudioSink sink(Topic topic) {
        if (config.getOptionalValue(AudioChannels.OUT_CONNECTOR, String.class).isEmpty()) {
            throw new IllegalStateException("The channel " + AudioChannels.OUT + " is not declared");
        }
        if (sender == null) {
            sender = new AudioRecordSender(transport);
        }
        return sender.sink(topic, cluster.get().partitions(topic).size());
    }

    void sendThrough(Emitter<ProducerRecord<String, byte[]>> emitter) {
        transport.start(emitter);
    }

    CompletionStage<Void> deliver(Topic topic, KafkaRecordBatch<String, byte[]> batch) {
        Subscriber subscriber = Objects.requireNonNull(subscribers.get(topic));
        for (KafkaRecord<String, byte[]> message : batch) {
            subscriber.reader().readTimed(Subscription.recordOf(message), subscriber.throttle());
        }
        // These channels commit nothing, so an acknowledgement would only cost a turn of the event loop.
        return CompletableFuture.completedFuture(null);
    }

    synchronized void start(@Observes @Priority(Subscriptions.WIRED) StartupEvent start) {
        wired = true;
        subscribers.forEach(this::open);
    }

    synchronized void stop(@Observes @Priority(Subscriptions.STOPPING + 1) ShutdownEvent stop) {
        if (groups != null) {
            groups.close();
        }
        if (sender != null) {
            sender.close();
        }
    }

    private void open(Topic topic, Subscriber subscriber) {
        String channel = topic.wireName().replace('.', '-');
        opener.open(channel, ChannelKind.of(channel, config), subscriber.throttle());
    }
}
