package org.openlines.agent.common.storage;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openlines.agent.common.loop.ConversationLoop;

/** Reads from the database on the loop's behalf. */
public final class DatabaseReadPool implements AutoCloseable {
    private static final int THREADS = 4;
    private static final int BACKLOG = 1_000;

    private final ConversationLoop loop;
    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            30,
            TimeUnit.SECONDS,
            new ArrayBlockingQueue<>(BACKLOG),
            task -> new Thread(task, "database-reads"));

    public DatabaseReadPool(ConversationLoop loop) {
        this.loop = loop;
        pool.allowCoreThreadTimeOut(true);
    }

    /** Completes on the loop, also when it fails. */
    public <T> CompletableFuture<T> read(Supplier<T> query) {
        return CompletableFuture.completedFuture(query)
                .thenApplyAsync(Supplier::get, pool)
                .whenCompleteAsync((value, failure) -> {}, loop);
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
