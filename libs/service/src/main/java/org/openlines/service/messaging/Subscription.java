package org.openlines.service.messaging;

import io.smallrye.reactive.messaging.kafka.KafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Topic;
import org.openlines.messaging.ConversationRecords;
import org.openlines.messaging.DeadLetters;
import org.openlines.messaging.FetchThrottle;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.RecordHandler;

/**
 * The channels of one {@code @Incoming} method. It delivers nothing until it is opened, and then runs its handler in order on a thread of its
 * own, so that neither another channel nor a burst of requests delays it. A channel carries whole fetches, because each
 * item costs several turns of an event loop that also carries live sound.
 */
public final class Subscription {
    private final Map<String, ChannelKind> channels;
    private final boolean durable;
    private final boolean skipsCopies;
    private final Interest interest;
    private final ChannelOpener opener;
    private final ExecutorService thread;

    Subscription(Map<String, ChannelKind> channels, Interest interest, ChannelOpener opener) {
        this.channels = channels;
        durable = channels.values().stream().allMatch(ChannelKind::isDurable);
        skipsCopies = channels.values().stream().anyMatch(kind -> kind.topic() == Topic.CONVERSATION);
        this.interest = interest;
        this.opener = opener;
        thread = newHandlerThread(channels.keySet().iterator().next());
    }

    /** Once it is shut down it drops what it is given, so that a batch that comes then is never acknowledged. */
    private static ExecutorService newHandlerThread(String channel) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> {
                    Thread made = new Thread(task, "channel-" + channel);
                    made.setDaemon(true);
                    return made;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Whatever is sent after this returns is delivered. Call it once, from {@link Subscriptions#READY} on. */
    public void open() {
        channels.forEach(this::open);
    }

    private void open(String channel, ChannelKind kind) {
        opener.open(channel, kind, new FetchThrottle(kind.topic() == Topic.CONVERSATION ? Pace.LIVE : interest.pace()));
    }

    /** The body of the channel's {@code @Incoming} method. A message that the handler fails on is a dead letter. */
    public CompletionStage<Void> deliver(KafkaRecordBatch<String, byte[]> batch, Consumer<Envelope> handler) {
        return deliver(
                batch, durable ? RecordHandler.durable(interest, handler) : RecordHandler.live(interest, handler));
    }

    /** An {@link Error} ends the channel, which the connector's liveness check then reports. */
    CompletionStage<Void> deliver(KafkaRecordBatch<String, byte[]> batch, RecordHandler handler) {
        return CompletableFuture.supplyAsync(() -> handle(batch, handler), thread)
                .thenCompose(acknowledged -> acknowledged);
    }

    void close() {
        thread.shutdownNow();
    }

    private CompletionStage<Void> handle(KafkaRecordBatch<String, byte[]> batch, RecordHandler handler) {
        List<CompletableFuture<Void>> deadLetters = new ArrayList<>();
        try {
            for (KafkaRecord<String, byte[]> message : batch) {
                ConsumerRecord<String, byte[]> read = recordOf(message);
                if (!(skipsCopies && ConversationRecords.isCopy(read))) {
                    handler.handleTraced(read, (record, cause) -> deadLetters.add(nack(message, cause)));
                }
            }
        } catch (InterruptedException stopping) {
            // Never acknowledged, so the group gets the batch again.
            return new CompletableFuture<>();
        }
        return CompletableFuture.allOf(deadLetters.toArray(CompletableFuture<?>[]::new))
                .thenCompose(buried -> batch.ack());
    }

    private static CompletableFuture<Void> nack(KafkaRecord<String, byte[]> message, RuntimeException cause) {
        var letter = OutgoingKafkaRecordMetadata.builder()
                .withHeaders(DeadLetters.headers(recordOf(message), cause))
                .build();
        return message.nack(cause, Metadata.of(letter)).toCompletableFuture();
    }

    @SuppressWarnings("unchecked")
    private static ConsumerRecord<String, byte[]> recordOf(KafkaRecord<String, byte[]> message) {
        return message.getMetadata(IncomingKafkaRecordMetadata.class)
                .orElseThrow()
                .getRecord();
    }
}
