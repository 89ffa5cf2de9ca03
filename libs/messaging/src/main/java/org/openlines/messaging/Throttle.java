package org.openlines.messaging;

/**
 * Spaces a reader's fetches once they come thick and fast. Each costs the reader and the broker more than the records in
 * it do, so in a burst of calls it pays to let a few gather. A short run of them is never held up.
 */
final class Throttle {
    static final long SPACING_MS = 60;
    static final int FREE_RUN = 12;

    private long dueMs = Long.MIN_VALUE;

    /** How long to wait after a fetch that brought something, on a monotonic clock. */
    long waitMs(long nowMs) {
        dueMs = Math.max(dueMs, nowMs - FREE_RUN * SPACING_MS) + SPACING_MS;
        return Math.max(0, dueMs - nowMs);
    }
}
