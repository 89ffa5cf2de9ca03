package org.openlines.servicetesting;

import static org.awaitility.Awaitility.await;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.OutgoingInterceptor;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecordBatch;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.smallrye.reactive.messaging.kafka.fault.KafkaFailureHandler;
import io.smallrye.reactive.messaging.memory.InMemoryConnector;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Message;
import org.openlines.contracts.Topic;
import org.openlines.messaging.ConversationRecords;
import org.openlines.messaging.FetchThrottle;
import org.openlines.messaging.StateView;
import org.openlines.service.messaging.Broker;
import org.openlines.service.messaging.ChannelKind;
import org.openlines.service.messaging.OutgoingChannel;

/**
 * The topics of a service under test, on the in-memory connector. As on Kafka, a record reaches every open channel of
 * its topic, also one that the service itself has published.
 */
@Singleton
public class InMemoryKafka implements Broker {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final InMemoryConnector connector;
    private final Map<String, Topic> open = new HashMap<>();
    private final List<ProducerRecord<String, byte[]>> log = new CopyOnWriteArrayList<>();
    private final List<Throwable> deadLetters = new CopyOnWriteArrayList<>();

    InMemoryKafka(@Any InMemoryConnector connector) {
        this.connector = connector;
    }

    /** Returns once the service has handled it. */
    public void send(Message message) {
        submit(message).join();
    }

    /** For bytes that are no message, and for the removal of a state. */
    public void send(ProducerRecord<String, byte[]> record) {
        append(record).join();
    }

    /** Completes once the service has handled it. */
    public CompletableFuture<Void> submit(Message message) {
        var record = new ProducerRecord<>(
                Topic.of(message).wireName(),
                message.key(),
                Envelope.of(message).encode());
        return CompletableFuture.allOf(ConversationRecords.of(message, record).stream()
                .map(this::append)
                .toArray(CompletableFuture<?>[]::new));
    }

    /** What the service has published of this type, oldest first. */
    public <T extends Message> List<T> published(Class<T> type) {
        return connector.<ProducerRecord<String, byte[]>>sink(OutgoingChannel.NAME).received().stream()
                .filter(sent -> !sent.getPayload().topic().equals(Topic.CONVERSATION.wireName()))
                .map(sent -> sent.getPayload().value())
                .flatMap(value -> value == null ? Optional.<Envelope>empty().stream() : Envelope.decode(value).stream())
                .map(Envelope::message)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    public <T extends Message> T awaitPublished(Class<T> type, Predicate<T> wanted) {
        return await("a " + type.getSimpleName())
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> published(type).stream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    /** Why each record that the service could not handle was refused. */
    public List<Throwable> deadLetters() {
        return List.copyOf(deadLetters);
    }

    @Override
    public void replayState(StateView state) {}

    @Override
    public synchronized void prepare(String channel, ChannelKind kind, FetchThrottle throttle) {
        open.put(channel, kind.topic());
        if (kind == ChannelKind.STATE || kind.isDurable()) {
            var unused = recordsOf(kind.topic()).stream()
                    .map(record -> deliver(channel, record))
                    .toList();
        }
    }

    @Override
    public void recall(Instant since, Consumer<Envelope> handler) {
        for (var record : recordsOf(Topic.EVENTS)) {
            try {
                Envelope.decode(record.value())
                        .filter(envelope -> !envelope.time().isBefore(since))
                        .ifPresent(handler);
            } catch (IllegalArgumentException broken) {
                // Left to its readers, as on Kafka.
            }
        }
    }

    @Produces
    @Singleton
    @Identifier(OutgoingChannel.NAME)
    OutgoingInterceptor loopback() {
        return new OutgoingInterceptor() {
            @Override
            @SuppressWarnings({"unchecked", "FutureReturnValueIgnored"})
            public void onMessageAck(org.eclipse.microprofile.reactive.messaging.Message<?> message) {
                append((ProducerRecord<String, byte[]>) message.getPayload());
            }

            @Override
            public void onMessageNack(
                    org.eclipse.microprofile.reactive.messaging.Message<?> message, Throwable cause) {}
        };
    }

    private List<ProducerRecord<String, byte[]>> recordsOf(Topic topic) {
        return log.stream()
                .filter(record -> record.topic().equals(topic.wireName()))
                .toList();
    }

    private synchronized CompletableFuture<Void> append(ProducerRecord<String, byte[]> record) {
        log.add(record);
        List<CompletableFuture<Void>> handled = new ArrayList<>();
        open.forEach((channel, topic) -> {
            if (topic.wireName().equals(record.topic())) {
                handled.add(deliver(channel, record));
            }
        });
        return CompletableFuture.allOf(handled.toArray(CompletableFuture<?>[]::new))
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    private CompletableFuture<Void> deliver(String channel, ProducerRecord<String, byte[]> sent) {
        var record = new ConsumerRecord<>(
                sent.topic(),
                0,
                log.indexOf(sent),
                System.currentTimeMillis(),
                TimestampType.CREATE_TIME,
                ConsumerRecord.NULL_SIZE,
                ConsumerRecord.NULL_SIZE,
                sent.key(),
                sent.value(),
                sent.headers(),
                Optional.empty());
        var fetch = new ConsumerRecords<>(Map.of(new TopicPartition(sent.topic(), 0), List.of(record)), Map.of());
        Receipt receipt = new Receipt();
        connector
                .source(channel)
                .send(new IncomingKafkaRecordBatch<>(fetch, channel, 0, receipt, receipt, false, false));
        return receipt.acknowledged;
    }

    private final class Receipt implements KafkaCommitHandler, KafkaFailureHandler {
        private final CompletableFuture<Void> acknowledged = new CompletableFuture<>();

        @Override
        public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
            acknowledged.complete(null);
            return Uni.createFrom().voidItem();
        }

        @Override
        public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record, Throwable reason, Metadata metadata) {
            deadLetters.add(reason);
            return Uni.createFrom().voidItem();
        }
    }
}
