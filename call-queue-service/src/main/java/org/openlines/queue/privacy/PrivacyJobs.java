package org.openlines.queue.privacy;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutionException;

/** The periodic work of erasure and retention. */
@Singleton
class PrivacyJobs {
    private final ErasureJobs erasures;
    private final RetentionPolicy retention;

    PrivacyJobs(ErasureJobs erasures, RetentionPolicy retention) {
        this.erasures = erasures;
        this.retention = retention;
    }

    @Scheduled(every = "20s", delayed = "20s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void retryErasures() throws InterruptedException, ExecutionException {
        erasures.startRound().get();
    }

    @Scheduled(every = "2m", delayed = "2m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void checkRetention() {
        retention.applyIfDue();
    }
}
