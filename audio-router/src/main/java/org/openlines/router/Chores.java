package org.openlines.router;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is done now and then. The quick chores share a thread, and each that may block has its own. */
final class Chores implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);
    private static final Duration OFTEN = Duration.ofMillis(250);

    interface Chore {
        void run() throws IOException;
    }

    private final List<ScheduledExecutorService> threads = new ArrayList<>();
    private final List<Chore> quick = new CopyOnWriteArrayList<>();

    Chores() {
        every(OFTEN, () -> quick.forEach(Chores::attempt));
    }

    void often(Chore chore) {
        quick.add(chore);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is logged, and the chore goes on
    void every(Duration period, Chore chore) {
        ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "chore"));
        thread.scheduleWithFixedDelay(() -> attempt(chore), 0, period.toMillis(), TimeUnit.MILLISECONDS);
        threads.add(thread);
    }

    @Override
    public void close() {
        threads.forEach(ScheduledExecutorService::shutdownNow);
    }

    private static void attempt(Chore chore) {
        try {
            chore.run();
        } catch (IOException | RuntimeException e) {
            LOG.error("A chore failed, and is tried again", e);
        }
    }
}
