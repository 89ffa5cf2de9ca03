package org.openlines.transcription.hearing;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openlines.service.DevReload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a room on when no frame does: at once for new words, often while a turn is open, and seldom at rest. */
final class Pacer {
    private static final Logger LOG = LoggerFactory.getLogger(Pacer.class);
    private static final Duration BUSY = Duration.ofMillis(30);
    private static final Duration AT_REST = Duration.ofMillis(500);

    private volatile @Nullable Thread thread;
    private volatile boolean resting;

    void start(String name, Room room) {
        Thread started = DevReload.interrupts(new Thread(() -> run(room), name));
        started.setDaemon(true);
        thread = started;
        started.start();
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** A turn may have opened. */
    void check(Room room) {
        if (resting && room.busy()) {
            wake();
        }
    }

    private void run(Room room) {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                room.advance();
            } catch (RuntimeException e) {
                LOG.error("A turn could not be moved on", e);
            }
            resting = !room.busy();
            LockSupport.parkNanos((resting ? AT_REST : BUSY).toNanos());
        }
    }
}
