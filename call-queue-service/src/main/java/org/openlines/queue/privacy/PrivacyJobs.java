package org.openlines.queue.privacy;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutionException;

/** The periodic work of erasure and retention. */
@Singleton
class PrivacyJobs {
    private final ErasureJobs erasures;
    private final RetentionPolicy retention;

    /** The scheduler starts before the service has finished starting. */
    private volatile boolean started;

    PrivacyJobs(ErasureJobs erasures, RetentionPolicy retention) {
        this.erasures = erasures;
        this.retention = retention;
    }

    void start(@Observes StartupEvent start) {
        started = true;
    }

    @Scheduled(every = "20s", delayed = "20s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void retryErasures() throws InterruptedException, ExecutionException {
        if (started) {
            erasures.startRound().get();
        }
    }

    @Scheduled(every = "2m", delayed = "2m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void checkRetention() {
        if (started) {
            retention.applyIfDue();
        }
    }
}
