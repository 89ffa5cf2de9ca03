package org.openlines.queue.store;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openlines.contracts.Envelope;
import org.openlines.messaging.RecordPublisher;
import org.openlines.messaging.Unavailable;
import org.openlines.queue.board.BoardChange;
import org.openlines.telemetry.Focus;

/** Sends the outbox of messages to Kafka. */
final class KafkaOutboxRelay implements RedisOutbox.Destination {
    private static final String TRACED = "{\"traceparent\":\"";

    private final RecordPublisher publisher;

    KafkaOutboxRelay(RecordPublisher publisher) {
        this.publisher = publisher;
    }

    /** An envelope waits in the outbox with the span of its decision, in a field that decoding ignores. */
    static String traced(String item) {
        String parent = Focus.current().traceparent();
        return parent == null || !item.startsWith("{") ? item : TRACED + parent + "\"," + item.substring(1);
    }

    @Override
    public void deliver(List<String> items, Runnable stillWorking) throws InterruptedException {
        CompletableFuture<Void> all =
                CompletableFuture.allOf(items.stream().map(this::send).toArray(CompletableFuture<?>[]::new));
        while (!all.isDone() || all.isCompletedExceptionally()) {
            try {
                all.get(500, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                stillWorking.run();
            } catch (ExecutionException e) {
                throw new Unavailable("Kafka did not take a message", e);
            }
        }
    }

    private CompletableFuture<Void> send(String item) {
        if (item.startsWith(BoardChange.REMOVAL)) {
            return publisher.submitRemoval(item.substring(BoardChange.REMOVAL.length()));
        }
        String parent = item.startsWith(TRACED) ? item.substring(TRACED.length(), item.indexOf("\",")) : null;
        try (Focus.Scope ignored = new Focus(null, parent).enter()) {
            return Envelope.decode(item.getBytes(StandardCharsets.UTF_8))
                    .map(publisher::submit)
                    .orElse(CompletableFuture.completedFuture(null));
        }
    }
}
