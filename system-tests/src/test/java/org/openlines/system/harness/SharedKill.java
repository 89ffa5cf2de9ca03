package org.openlines.system.harness;

import java.time.Instant;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One kill of a process for several scenarios that run side by side, since a restart takes long. */
public final class SharedKill {
    private static final int PATIENCE_SECONDS = 90;

    private final Studio studio;
    private final String name;
    private final CyclicBarrier ready;
    private volatile Instant time = Instant.MIN;
    private volatile long pid;

    public SharedKill(Studio studio, String name, int scenarios) {
        this.studio = studio;
        this.name = name;
        ready = new CyclicBarrier(scenarios, () -> {
            time = Instant.now();
            pid = studio.kill(name);
        });
    }

    /** Waits until every scenario has come this far and the process is dead, and returns when it was killed. */
    public Instant kill() {
        try {
            ready.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (BrokenBarrierException | TimeoutException e) {
            throw new IllegalStateException("Another scenario did not get as far as the kill of " + name, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
        return time;
    }

    public void awaitReturn() {
        studio.awaitReturn(name, pid);
    }
}
