package org.openlines.agent.testing;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;

/** The loop with a clock that the test moves. */
public final class VirtualLoop implements ConversationLoop {
    private record Task(Instant at, long order, Runnable work) {}

    private final PriorityQueue<Task> tasks =
            new PriorityQueue<>(Comparator.comparing(Task::at).thenComparing(Task::order));
    private Instant now = Instant.parse("2026-01-01T20:00:00Z");
    private long added;

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    @Override
    public Cancellable after(Duration delay, Runnable work) {
        Task task = new Task(delay.isNegative() ? now : now.plus(delay), added++, work);
        tasks.add(task);
        return () -> tasks.remove(task);
    }

    /** As when the process is killed. */
    public void dropAllTasks() {
        tasks.clear();
    }

    public void pass(long millis) {
        Instant until = now.plusMillis(millis);
        while (!tasks.isEmpty() && !tasks.peek().at().isAfter(until)) {
            Task next = tasks.remove();
            now = next.at();
            next.work().run();
        }
        now = until;
    }
}
