package org.openlines.system.harness;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs one scenario for several cases at once, since most of a call is waiting. */
public final class SideBySide {
    private SideBySide() {}

    public static void run(Runnable... scenarios) {
        run(List.of(scenarios), Runnable::run);
    }

    /** Fails after all have finished, with each failed case and its cause named. */
    public static <T> void run(Collection<T> cases, Consumer<T> scenario) {
        ExecutorService threads = Executors.newCachedThreadPool();
        Map<T, Future<?>> running = new LinkedHashMap<>();
        cases.forEach(one -> running.put(one, threads.submit(() -> scenario.accept(one))));
        threads.shutdown();
        Map<T, Throwable> failures = new LinkedHashMap<>();
        running.forEach((one, result) -> {
            try {
                result.get();
            } catch (ExecutionException e) {
                failures.put(one, e.getCause());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                failures.put(one, e);
            }
        });
        if (!failures.isEmpty()) {
            AssertionError error = new AssertionError(
                    "Failed for " + failures, failures.values().iterator().next());
            failures.values().stream().skip(1).forEach(error::addSuppressed);
            throw error;
        }
    }
}
