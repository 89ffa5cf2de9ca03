package org.openlines.messaging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A transport behind a bounded queue and a thread of its own, because {@code send} itself can block. */
final class QueuedSender implements AutoCloseable {
    private record Pending(ProducerRecord<String, byte[]> record, CompletableFuture<Void> done, boolean canWait) {}

    private static final Duration CLOSE_WAIT = Duration.ofSeconds(2);
    private static final long LONGEST_WAIT_MS = 250;
    private static final int MOST_WAITING = 16;

    private final RecordTransport transport;
    private final BlockingQueue<Pending> queue;
    private final Thread thread;
    private volatile boolean closing;

    QueuedSender(String name, RecordTransport transport, int capacity) {
        this.transport = transport;
        queue = new ArrayBlockingQueue<>(capacity);
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
        thread.start();
    }

    /** When the queue is full, its oldest record fails. */
    CompletableFuture<Void> send(ProducerRecord<String, byte[]> record) {
        return send(record, false);
    }

    /** @param canWait lets it wait a moment for other records, since a request costs more than the records in it */
    CompletableFuture<Void> send(ProducerRecord<String, byte[]> record, boolean canWait) {
        Pending pending = new Pending(record, new CompletableFuture<>(), canWait);
        while (!queue.offer(pending)) {
            Pending oldest = queue.poll();
            if (oldest != null) {
                oldest.done().completeExceptionally(new Unavailable("Kafka has taken nothing for too long", null));
            }
        }
        return pending.done();
    }

    @Override
    public void close() {
        closing = true;
        try {
            thread.join(CLOSE_WAIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        transport.close();
    }

    private void run() {
        try {
            List<Pending> gathered = new ArrayList<>();
            while (!closing || !queue.isEmpty() || !gathered.isEmpty()) {
                Pending pending = queue.poll(LONGEST_WAIT_MS, TimeUnit.MILLISECONDS);
                if (pending != null) {
                    gathered.add(pending);
                }
                if (pending == null || !pending.canWait() || gathered.size() == MOST_WAITING) {
                    for (Pending each : gathered) {
                        handOver(each);
                    }
                    gathered.clear();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void handOver(Pending pending) throws InterruptedException {
        try {
            transport.send(pending.record()).whenComplete((written, failure) -> {
                if (failure == null) {
                    pending.done().complete(null);
                } else {
                    pending.done().completeExceptionally(failure);
                }
            });
        } catch (RuntimeException e) {
            pending.done().completeExceptionally(e);
        }
    }
}
