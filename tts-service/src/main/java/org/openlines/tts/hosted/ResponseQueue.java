package org.openlines.tts.hosted;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.providers.ProviderFailure;

/**
 * Passes what a connection's callbacks receive to the one thread that waits for it. The queue is unbounded, so request
 * one item at a time from the connection.
 */
final class ResponseQueue<T> {
    private record Response<T>(@Nullable T item, @Nullable Throwable failure) {}

    private final BlockingQueue<Response<T>> queue = new LinkedBlockingQueue<>();

    void add(T item) {
        queue.add(new Response<>(item, null));
    }

    void end() {
        queue.add(new Response<>(null, null));
    }

    void fail(Throwable failure) {
        queue.add(new Response<>(null, failure));
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** Empty at the end of the stream. */
    Optional<T> next(StallDeadline deadline) throws IOException, InterruptedException {
        Response<T> response = queue.poll(deadline.leftNanos(), TimeUnit.NANOSECONDS);
        if (response == null) {
            throw ProviderFailure.stalled();
        }
        if (response.failure() != null) {
            throw new IOException("The connection failed", response.failure());
        }
        return Optional.ofNullable(response.item());
    }
}
