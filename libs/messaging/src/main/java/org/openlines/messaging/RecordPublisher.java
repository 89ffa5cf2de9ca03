package org.openlines.messaging;

import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Message;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes each message a record of its topic, with trace headers, and queues it for a {@link RecordTransport}. */
public final class RecordPublisher implements Publisher, DeadLetters, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RecordPublisher.class);
    private static final int BACKLOG = 20_000;

    private final QueuedSender sender;

    public RecordPublisher(RecordTransport transport) {
        sender = new QueuedSender("bus-facts", transport, BACKLOG);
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
        return MessagingTelemetry.send(
                envelope,
                record,
                watched -> CompletableFuture.allOf(ConversationRecords.of(message, watched).stream()
                        .map(each -> send(each, canWait))
                        .toArray(CompletableFuture<?>[]::new)));
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return send(new ProducerRecord<>(Topic.STATE.wireName(), stateKey, null), false);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a failure is logged
    public void bury(ConsumerRecord<String, byte[]> record, RuntimeException cause) {
        send(
                new ProducerRecord<>(
                        Topic.DEAD_LETTERS.wireName(),
                        null,
                        record.key(),
                        record.value(),
                        DeadLetters.headers(record, cause)),
                false);
    }

    @Override
    public void close() {
        sender.close();
    }

    private CompletableFuture<Void> send(ProducerRecord<String, byte[]> record, boolean canWait) {
        return sender.send(record, canWait).whenComplete((done, failure) -> {
            if (failure != null) {
                MessagingTelemetry.LOST.increment();
                LOG.error("A record for {} was lost: {}", record.topic(), failure.toString());
            }
        });
    }
}
