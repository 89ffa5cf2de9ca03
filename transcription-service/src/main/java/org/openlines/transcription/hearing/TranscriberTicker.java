package org.openlines.transcription.hearing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Advances a group between frames: at once for new words, often while a turn is open, and seldom when idle. */
final class TranscriberTicker {
    private static final Logger LOG = LoggerFactory.getLogger(TranscriberTicker.class);
    private static final Duration BUSY = Duration.ofMillis(30);
    private static final Duration AT_REST = Duration.ofMillis(500);

    private volatile @Nullable Thread thread;
    private volatile boolean resting;

    void start(String name, TranscriberGroup group) {
        Thread started = DevReload.interrupts(new Thread(() -> run(group), name));
        started.setDaemon(true);
        thread = started;
        started.start();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Wakes an idle ticker if a turn has opened. */
    void check(TranscriberGroup group) {
        if (resting && group.busy()) {
            wake();
        }
    }

    private void run(TranscriberGroup group) {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                group.advance();
            } catch (RuntimeException e) {
                LOG.error("A turn could not be moved on", e);
            }
            resting = !group.busy();
            LockSupport.parkNanos((resting ? AT_REST : BUSY).toNanos());
        }
    }
}
