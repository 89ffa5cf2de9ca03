package org.openlines.gateway.call;

import org.openlines.contracts.AudioFrame;

/**
 * Cuts what a caller sends into 20 ms frames, and makes the silence that some carriers leave out. Confined to one
 * thread; times are milliseconds on a monotonic clock.
 */
final class InboundFramer {
    interface Frames {
        /** @param ageMs how long ago the frame was due */
        void accept(short[] frame, long ageMs);
    }

    /** A shorter gap is taken for jitter, and its frames are waited for. */
    static final long GAP_MS = 200;

    /** How far ahead of real time a caller may send, as after a stall. The rest is dropped. */
    static final long MAX_AHEAD_MS = 10_000;

    private static final long MAX_BACKFILL_MS = 1_000;

    private final Frames frames;
    private final short[] partial;
    private int filled;
    private long coveredUntilMs;
    private long sentUntilMs;
    private boolean silent;

    InboundFramer(int rate, Frames frames, long nowMs) {
        this.frames = frames;
        this.partial = new short[rate * AudioFrame.MILLIS / 1_000];
        restart(nowMs);
    }

    /** Resets the timing, after a period in which the caller's audio was not wanted. */
    void restart(long nowMs) {
        filled = 0;
        coveredUntilMs = nowMs;
        sentUntilMs = nowMs;
        silent = false;
    }

    void add(short[] samples, long nowMs) {
        silent = false;
        coveredUntilMs = nowMs;
        for (short sample : samples) {
            partial[filled++] = sample;
            if (filled == partial.length) {
                filled = 0;
                if (sentUntilMs - nowMs < MAX_AHEAD_MS) {
                    sentUntilMs = Math.max(sentUntilMs, nowMs) + AudioFrame.MILLIS;
                    frames.accept(partial.clone(), 0);
                }
            }
        }
    }

    /** @param backfill also emit silence for the gap so far; not for the mixer, which has played that time already */
    void tick(long nowMs, boolean backfill) {
        if (!silent && nowMs - coveredUntilMs < GAP_MS) {
            return;
        }
        silent = true;
        coveredUntilMs = Math.max(coveredUntilMs, nowMs - (backfill ? MAX_BACKFILL_MS : 2 * AudioFrame.MILLIS));
        while (nowMs - coveredUntilMs >= AudioFrame.MILLIS) {
            coveredUntilMs += AudioFrame.MILLIS;
            frames.accept(new short[partial.length], nowMs - coveredUntilMs);
        }
    }
}
