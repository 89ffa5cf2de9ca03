package org.openlines.gateway.call;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.openlines.telemetry.Drop;
import org.openlines.telemetry.Focus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread that touches calls, so that none of their state needs a lock. Nothing on it may block. */
public final class CallThread implements Executor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CallThread.class);
    private static final int MAX_AUDIO_BACKLOG = 5_000;

    private final ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread thread = new Thread(task, "calls");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());

    private final Queue<Runnable> deferred = new LinkedBlockingQueue<>(MAX_AUDIO_BACKLOG);

    /** The monotonic clock of all playout. */
    public static long nowMs() {
        return System.nanoTime() / 1_000_000;
    }

    @Override
    public void execute(Runnable task) {
        executor.execute(afterDeferred(Focus.carry(guarded(task))));
    }

    /** For unbounded input from a socket or Kafka: the task is dropped while the thread is far behind. */
    public void offer(Runnable task) {
        if (executor.getQueue().size() < MAX_AUDIO_BACKLOG) {
            executor.execute(afterDeferred(guarded(task)));
        } else {
            Drop.BACKLOG.count();
        }
    }

    /** As {@link #offer}, but it waits for the thread's next task. Waking the thread costs more than a frame does. */
    public void defer(Runnable task) {
        if (!deferred.offer(guarded(task))) {
            Drop.BACKLOG.count();
        }
    }

    /** With a fixed delay, so a missed run is skipped. */
    public Future<?> every(Duration period, Runnable task) {
        long millis = period.toMillis();
        return executor.scheduleWithFixedDelay(afterDeferred(guarded(task)), millis, millis, TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        executor.shutdown();
    }

    private Runnable afterDeferred(Runnable task) {
        return () -> {
            for (int left = deferred.size(); left > 0; left--) {
                deferred.remove().run();
            }
            task.run();
        };
    }

    static Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.error("A step of one call failed", e);
            }
        };
    }
}
