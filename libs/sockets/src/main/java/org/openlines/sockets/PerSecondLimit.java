package org.openlines.sockets;

/** So much in each second, for what one socket sends. Confined to one thread. */
public final class PerSecondLimit {
    private final int perSecond;
    private long secondEndsMs = Long.MIN_VALUE;
    private long used;

    public PerSecondLimit(int perSecond) {
        this.perSecond = perSecond;
    }

    /** @param nowMs on a monotonic clock */
    public boolean take(int amount, long nowMs) {
        if (nowMs >= secondEndsMs) {
            secondEndsMs = nowMs + 1_000;
            used = 0;
        }
        used += amount;
        return used <= perSecond;
    }
}
