package org.openlines.tts.speech;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Bounded pools whose threads end when idle. Both refuse work when they are full. */
public final class TtsThreadPools {
    private static final long IDLE_SECONDS = 60;

    private TtsThreadPools() {}

    /** Has no queue: a task gets a thread at once or is rejected. */
    public static Executor upTo(int count, String name) {
        return new ThreadPoolExecutor(0, count, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), named(name));
    }

    public static Executor queued(int count, int backlog, String name) {
        var pool = new ThreadPoolExecutor(
                count, count, IDLE_SECONDS, TimeUnit.SECONDS, new ArrayBlockingQueue<>(backlog), named(name));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    private static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
