package org.openlines.agent.common.storage;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openlines.messaging.Outages;
import org.openlines.messaging.Unavailable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to the database in order and off the loop, retrying through an outage: no conversation depends on PostgreSQL. */
public final class WriteBehindQueue implements Executor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WriteBehindQueue.class);
    private static final int BACKLOG = 10_000;
    private static final long RETRY_MS = 500;
    private static final long CATCH_UP_SECONDS = 5;

    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(BACKLOG),
            task -> new Thread(task, "database-writes"),
            (task, pool) -> LOG.error("A write was lost: the database has taken nothing for too long"));

    @Override
    public void execute(Runnable write) {
        thread.execute(() -> persist(write));
    }

    /** Blocks until everything handed in so far is written, so that a read sees it. */
    public void catchUp() {
        CompletableFuture<Boolean> reached = new CompletableFuture<>();
        thread.execute(() -> reached.complete(true));
        if (!reached.completeOnTimeout(false, CATCH_UP_SECONDS, TimeUnit.SECONDS)
                .join()) {
            throw new Unavailable("The database is behind", null);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.shutdownNow();
    }

    private static void persist(Runnable write) {
        try {
            while (!written(write)) {
                Thread.sleep(RETRY_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean written(Runnable write) {
        try {
            write.run();
        } catch (RuntimeException e) {
            if (Outages.caused(e)) {
                return false;
            }
            LOG.error("A write failed", e);
        }
        return true;
    }
}
