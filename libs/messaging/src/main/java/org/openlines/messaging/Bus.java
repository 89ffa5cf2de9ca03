package org.openlines.messaging;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.AudioBatch;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Message;
import org.openlines.contracts.Settings;
import org.openlines.contracts.State;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.telemetry.Drop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service's connection to Kafka. Each subscription has its own thread, so one handler delays no other. */
public final class Bus implements Publisher, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Bus.class);
    private static final int FACT_BACKLOG = 20_000;
    private static final int AUDIO_BACKLOG = 500;
    private static final long OUTAGE_RETRY_MS = 500;

    private final KafkaSettings kafka;
    private final String instance;
    private final Topics topics;
    private final Sender facts;
    private final StateView state = new StateView();
    private final List<Reader> readers = new CopyOnWriteArrayList<>();
    private @Nullable Sender audio;

    /** Returns once Kafka answers and {@link #state} is up to date. */
    public Bus(Settings settings) throws InterruptedException {
        kafka = new KafkaSettings(settings);
        instance = settings.text("OPENLINES_INSTANCE")
                .or(() -> settings.text("HOSTNAME"))
                .orElse("only");
        topics = new Topics(kafka, settings.number("OPENLINES_PARTITIONS", 1, 1, 64));
        facts = new Sender("bus-facts", kafka.factProducer(), FACT_BACKLOG);
        readers.add(new Reader("bus-state", kafka.consumer(), this::applyState)
                .replay(topics.partitions(Topic.STATE))
                .showingConnection()
                .paced(Pace.UNHURRIED)
                .start());
    }

    public StateView state() {
        return state;
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        return submit(Envelope.of(message));
    }

    /** For an outbox, whose repeats keep their id. */
    public CompletableFuture<Void> submit(Envelope envelope) {
        Message message = envelope.message();
        var record = new ProducerRecord<>(Topic.of(message).wireName(), message.key(), envelope.encode());
        boolean canWait = message instanceof StudioEvent.ProviderUsed;
        return BusWatch.send(envelope, record, watched -> sendFact(watched, canWait));
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return sendFact(new ProducerRecord<>(Topic.STATE.wireName(), stateKey, null), false);
    }

    /** Every replica gets every message from now on. For what matters only as it happens; do not block in it. */
    public void subscribe(Topic topic, Consumer<Envelope> handler) {
        subscribe(topic, Interest.EVERYTHING, handler);
    }

    /** As {@link #subscribe(Topic, Consumer)}, for some messages or at another pace. */
    public void subscribe(Topic topic, Interest interest, Consumer<Envelope> handler) {
        Reader.Handler deliver = record -> {
            try {
                Envelope.decode(record.value(), interest.types()).ifPresent(handler);
            } catch (RuntimeException e) {
                bury(record, e);
            }
        };
        readers.add(new Reader("bus-" + topic.wireName(), kafka.consumer(), deliver)
                .fromEnd(topics.partitions(topic))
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
        Reader.Handler deliver = record -> {
            while (!delivered(record, interest, handler)) {
                Thread.sleep(OUTAGE_RETRY_MS);
            }
        };
        readers.add(new Reader("bus-" + group, kafka.groupConsumer(group, instance), deliver)
                .inGroup(Topic.EVENTS)
                .paced(interest.pace())
                .start());
    }

    /** Frames from now on, a batch at a time. One that was sent more than {@code stale} ago is dropped. */
    public void subscribeToAudio(Topic topic, Duration stale, Consumer<List<AudioFrame>> handler) {
        subscribeToAudio(topic, stale, Pace.LIVE, handler);
    }

    /** The same for a reader that need not always hurry. Sound that is stale by its own wait is not counted as lost. */
    public void subscribeToAudio(Topic topic, Duration stale, Supplier<Pace> pace, Consumer<List<AudioFrame>> handler) {
        Reader.Handler deliver = record -> {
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
        readers.add(new Reader("bus-" + topic.wireName(), kafka.consumer(), deliver)
                .fromEnd(topics.partitions(topic))
                .paced(pace)
                .start());
    }

    /** Shares the topic's legs among the group's replicas. What is sent while none reads waits for the topic's time. */
    public void followAudio(Topic topic, String group, AudioFollower follower) {
        AudioShare share = new AudioShare(follower, topics.count(topic));
        Map<String, Object> config = kafka.groupConsumer(group, instance);
        // A replica that comes or goes leaves the other legs where they are.
        config.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        readers.add(
                new Reader("bus-" + group, config, share).sharing(topic, share).start());
    }

    /** Whether the topic's legs can be spread over several replicas. */
    public boolean isSpread(Topic topic) {
        return topics.count(topic) > 1;
    }

    /** The events from {@code since} until now, on the calling thread. Broken ones are left to their readers. */
    public void recall(Instant since, Consumer<Envelope> handler) throws InterruptedException {
        Reader.Handler deliver = record -> {
            try {
                Envelope.decode(record.value()).ifPresent(handler);
            } catch (IllegalArgumentException e) {
                LOG.debug("Record {} is no message", record.offset(), e);
            }
        };
        new Reader("bus-recall", kafka.consumer(), deliver).readOnce(topics.partitions(Topic.EVENTS), since);
    }

    /** Makes one record for each partition that the frames' legs hash to. What Kafka cannot take in time is lost. */
    public synchronized AudioSink audioSink(Topic topic) {
        if (audio == null) {
            audio = new Sender("bus-audio", kafka.audioProducer(topic), AUDIO_BACKLOG);
        }
        Sender sender = audio;
        int count = topics.count(topic);
        return frames -> frames.stream()
                .collect(
                        Collectors.groupingBy(frame -> Math.floorMod(frame.leg().hashCode(), count)))
                .forEach((partition, share) -> BusWatch.countIfUnsent(sender.send(new ProducerRecord<>(
                        topic.wireName(), partition, System.currentTimeMillis(), null, AudioBatch.encode(share)))));
    }

    @Override
    public synchronized void close() {
        readers.forEach(Reader::close);
        facts.close();
        if (audio != null) {
            audio.close();
        }
    }

    private void applyState(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.value() == null) {
                state.remove(record.key());
            } else {
                Envelope.decode(record.value()).ifPresent(envelope -> state.put((State) envelope.message()));
            }
        } catch (RuntimeException e) {
            bury(record, e);
        }
    }

    private boolean delivered(ConsumerRecord<String, byte[]> record, Interest interest, Consumer<Envelope> handler) {
        try {
            Envelope.decode(record.value(), interest.types()).ifPresent(handler);
        } catch (RuntimeException e) {
            if (Outages.caused(e)) {
                LOG.warn(
                        "An event waits for something that is down: {}",
                        e.getClass().getSimpleName());
                BusWatch.RETRIES.increment();
                return false;
            }
            bury(record, e);
        }
        return true;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void bury(ConsumerRecord<String, byte[]> record, RuntimeException cause) {
        LOG.error("Record {} of {} goes to the dead letters", record.offset(), record.topic(), cause);
        BusWatch.DEAD_LETTERS.increment();
        var letter = new ProducerRecord<>(Topic.DEAD_LETTERS.wireName(), record.key(), record.value());
        letter.headers().add("topic", record.topic().getBytes(StandardCharsets.UTF_8));
        letter.headers().add("cause", cause.toString().getBytes(StandardCharsets.UTF_8));
        sendFact(letter, false);
    }

    private CompletableFuture<Void> sendFact(ProducerRecord<String, byte[]> record, boolean canWait) {
        return facts.send(record, canWait).whenComplete((done, failure) -> {
            if (failure != null) {
                BusWatch.LOST.increment();
                LOG.error("A record for {} was lost: {}", record.topic(), failure.toString());
            }
        });
    }
}
