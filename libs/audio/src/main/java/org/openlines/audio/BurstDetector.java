package org.openlines.audio;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Whether calls are coming in so fast that the computer may fall behind. Live sound is then kept further ahead: those
 * on air would rather hear each other a little later than with gaps. Times are milliseconds on a monotonic clock. Not
 * thread-safe.
 */
public final class BurstDetector {
    /** What the router keeps in hand of each voice, and the gateway at each carrier, on top of the usual. */
    public static final int MARGIN_MS = 120;

    private static final int CALLS = 6;
    private static final long WITHIN_MS = 500;

    /** The last callers are still being greeted. */
    private static final long AFTERMATH_MS = 6_000;

    /** The margin then shrinks slowly, so that it can be taken out of pauses. */
    private static final long FADE_MS = 6_000;

    private final Deque<Long> arrivals = new ArrayDeque<>();
    private long untilMs = Long.MIN_VALUE;

    public void arrived(long nowMs) {
        arrivals.add(nowMs);
        if (arrivals.size() == CALLS && nowMs - arrivals.remove() <= WITHIN_MS) {
            untilMs = nowMs + AFTERMATH_MS + FADE_MS;
        }
    }

    public int marginMs(long nowMs) {
        return nowMs < untilMs ? (int) (MARGIN_MS * Math.min(FADE_MS, untilMs - nowMs) / FADE_MS) : 0;
    }
}
