package org.openlines.messaging;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Message;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Topic;

/**
 * A connection to the studio's Kafka, for a program outside Quarkus. Each subscription has its own thread, so one
 * handler delays no other.
 */
public final class Bus implements Publisher, AutoCloseable {
    private final KafkaCluster cluster;
    private final RecordPublisher publisher;
    private final KafkaAudioBus audio;
    private final StateView state = new StateView();
    private final List<ConsumerThread> readers = new CopyOnWriteArrayList<>();

    /** Returns once Kafka answers and {@link #state} is up to date. */
    public Bus(Settings settings) throws InterruptedException {
        cluster = new KafkaCluster(settings);
        publisher = new RecordPublisher(new ProducerTransport(cluster.producerConfig()));
        audio = new KafkaAudioBus(cluster);
        readers.add(new ConsumerThread(
                        "bus-state",
                        cluster.consumerConfig(),
                        RecordHandler.ofState(state).with(publisher))
                .replay(cluster.partitions(Topic.STATE))
                .showingConnection()
                .paced(Pace.UNHURRIED)
                .start());
    }

    public StateView state() {
        return state;
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        return publisher.submit(message);
    }

    /** For an outbox, whose repeats keep their id. */
    public CompletableFuture<Void> submit(Envelope envelope) {
        return publisher.submit(envelope);
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return publisher.submitRemoval(stateKey);
    }

    /** Every replica gets every message from now on. For what matters only as it happens; do not block in it. */
    public void subscribe(Topic topic, Consumer<Envelope> handler) {
        subscribe(topic, Interest.EVERYTHING, handler);
    }

    /** As {@link #subscribe(Topic, Consumer)}, for some messages or at another pace. */
    public void subscribe(Topic topic, Interest interest, Consumer<Envelope> handler) {
        ConsumerThread.Handler deliver = RecordHandler.live(interest, handler).with(publisher);
        readers.add(new ConsumerThread("bus-" + topic.wireName(), cluster.consumerConfig(), deliver)
                .fromEnd(cluster.partitions(topic))
                .paced(interest.pace())
                .start());
    }

    /**
     * One replica in the group gets each event, at least once, also those sent while it was down. The handler may
     * block. After an {@linkplain Outages outage} it gets the event again; any other failure makes a dead letter.
     */
    public void subscribeDurably(String group, Consumer<Envelope> handler) {
        subscribeDurably(group, Interest.EVERYTHING, handler);
    }

    /** As {@link #subscribeDurably(String, Consumer)}, for some events or at another pace. */
    public void subscribeDurably(String group, Interest interest, Consumer<Envelope> handler) {
        ConsumerThread.Handler deliver =
                RecordHandler.durable(interest, handler).with(publisher);
        readers.add(new ConsumerThread("bus-" + group, cluster.consumerConfig(group), deliver)
                .inGroup(Topic.EVENTS)
                .paced(interest.pace())
                .start());
    }

    /** Frames from now on, a batch at a time. One that was sent more than {@code stale} ago is dropped. */
    public void subscribeToAudio(Topic topic, Duration stale, Consumer<List<AudioFrame>> handler) {
        audio.subscribe(topic, stale, handler);
    }

    /** The same for a reader that need not always hurry. Sound that is stale by its own wait is not counted as lost. */
    public void subscribeToAudio(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        audio.subscribe(topic, stale, pace, handler);
    }

    /** See {@link AudioBus#follow}. */
    public void followAudio(Topic topic, String group, AudioFollower follower) {
        audio.follow(topic, group, follower);
    }

    /** See {@link AudioBus#isSpread}. */
    public boolean isSpread(Topic topic) {
        return audio.isSpread(topic);
    }

    /** See {@link KafkaCluster#recall}. */
    public void recall(Instant since, Consumer<Envelope> handler) throws InterruptedException {
        cluster.recall(since, handler);
    }

    /** See {@link AudioBus#sink}. */
    public AudioSink audioSink(Topic topic) {
        return audio.sink(topic);
    }

    @Override
    public synchronized void close() {
        readers.forEach(ConsumerThread::close);
        audio.close();
        publisher.close();
    }
}
