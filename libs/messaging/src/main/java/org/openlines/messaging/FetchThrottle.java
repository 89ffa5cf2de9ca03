package org.openlines.messaging;

import java.util.function.Supplier;

/**
 * Holds a reader to its {@link Pace}. Each fetch costs the reader and the broker more than the records in it do, so in
 * a busy studio it pays to let a few gather.
 */
public final class FetchThrottle {
    /** So many fetches may follow one another at once. */
    static final int FREE_RUN = 12;

    /** How often a wait looks whether a changeable pace has changed. */
    private static final long GLANCE_MS = 30;

    private final Supplier<Pace> pace;
    private Pace last = Pace.LIVE;
    private long dueMs = Long.MIN_VALUE;
    private boolean rested;

    public FetchThrottle(Supplier<Pace> pace) {
        this.pace = pace;
    }

    public boolean neverWaits() {
        return Pace.LIVE.equals(pace);
    }

    /** Waits after a fetch that brought something, but no longer than the pace stays the same. */
    public void rest(long nowMs) throws InterruptedException {
        long leftMs = waitMs(nowMs);
        // What a consumer fetched ahead of a wait is old by its end, so the next fetch follows at once.
        rested = !rested && leftMs > 0;
        long stepMs = pace instanceof Pace ? leftMs : GLANCE_MS;
        for (; rested && leftMs > 0 && pace.get() == last; leftMs -= stepMs) {
            Thread.sleep(Math.min(leftMs, stepMs));
        }
    }

    /** Whether the last fetch was made at a pace that does not itself make sound late. */
    boolean hurries() {
        return last.compareTo(Pace.PROMPT) <= 0;
    }

    /** @param nowMs on a monotonic clock */
    long waitMs(long nowMs) {
        Pace now = pace.get();
        if (now != last) {
            last = now;
            dueMs = Long.MIN_VALUE;
        }
        dueMs = Math.max(dueMs, nowMs - FREE_RUN * now.spacingMs) + now.spacingMs;
        return Math.max(0, dueMs - nowMs);
    }
}
