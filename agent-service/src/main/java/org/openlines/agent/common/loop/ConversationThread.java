package org.openlines.agent.common.loop;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openlines.service.Futures;
import org.openlines.telemetry.Focus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loop in real time. */
public final class ConversationThread implements ConversationLoop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConversationThread.class);
    private static final int BACKLOG = 5_000;

    private final Semaphore room = new Semaphore(BACKLOG);
    private final ScheduledThreadPoolExecutor thread =
            new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "conversations"), (late, stopped) -> {});

    public ConversationThread() {
        thread.setRemoveOnCancelPolicy(true);
    }

    @Override
    public Instant instant() {
        return Instant.now();
    }

    @Override
    public void execute(Runnable task) {
        thread.execute(Focus.carry(() -> guarded(task)));
    }

    @Override
    public Cancellable after(Duration delay, Runnable task) {
        Future<?> timer = thread.schedule(() -> guarded(task), delay.toMillis(), TimeUnit.MILLISECONDS);
        return () -> timer.cancel(false);
    }

    /** Executes with backpressure: a Kafka consumer blocks here if the loop has fallen far behind. */
    public void feed(Runnable task) {
        room.acquireUninterruptibly();
        execute(() -> {
            room.release();
            task.run();
        });
    }

    /** From another thread: waits for the result, and throws what the task threw. */
    public <T> T call(Supplier<T> task) {
        return Futures.await(CompletableFuture.supplyAsync(task, this));
    }

    public void run(Runnable task) {
        Futures.await(CompletableFuture.runAsync(task, this));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }

    private static void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error("A conversation's step failed", e);
        }
    }
}
