package org.openlines.tts.hosted;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.service.providers.ProviderFailure;

/**
 * Hands what a connection's callbacks receive to the one thread that waits for it. Ask the connection for one item at
 * a time, which keeps this short.
 */
final class Arrivals<T> {
    private record Arrival<T>(@Nullable T item, @Nullable Throwable failure) {}

    private final BlockingQueue<Arrival<T>> queue = new LinkedBlockingQueue<>();

    void add(T item) {
        queue.add(new Arrival<>(item, null));
    }

    void end() {
        queue.add(new Arrival<>(null, null));
    }

    void fail(Throwable failure) {
        queue.add(new Arrival<>(null, failure));
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** Empty at the end. */
    Optional<T> next(Patience patience) throws IOException, InterruptedException {
        Arrival<T> arrival = queue.poll(patience.leftNanos(), TimeUnit.NANOSECONDS);
        if (arrival == null) {
            throw ProviderFailure.stalled();
        }
        if (arrival.failure() != null) {
            throw new IOException("The connection failed", arrival.failure());
        }
        return Optional.ofNullable(arrival.item());
    }
}
