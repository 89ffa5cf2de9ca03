package org.openlines.tts.hosted;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.openlines.providers.ProviderFailure;

/** The deadline for a provider's next audio. Headers and keep-alive messages do not extend it. */
final class StallDeadline {
    private final Duration allowed;
    private long deadlineNanos;

    StallDeadline(Duration allowed) {
        this.allowed = allowed;
        renew();
    }

    void renew() {
        deadlineNanos = System.nanoTime() + allowed.toNanos();
    }

    long leftNanos() {
        long left = deadlineNanos - System.nanoTime();
        if (left <= 0) {
            throw ProviderFailure.stalled();
        }
        return left;
    }

    <T> T await(Future<T> future) throws IOException, InterruptedException {
        try {
            return future.get(leftNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new IOException("The connection failed", e.getCause());
        } catch (TimeoutException e) {
            throw ProviderFailure.stalled();
        }
    }
}
