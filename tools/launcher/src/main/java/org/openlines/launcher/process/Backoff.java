package org.openlines.launcher.process;

import java.time.Duration;

/** How long to wait before a restart: not at all after one death, and longer while a process keeps dying young. */
final class Backoff {
    private static final Duration HEALTHY_LIFE = Duration.ofSeconds(10);
    private static final long FIRST_WAIT_MS = 100;
    private static final long LONGEST_WAIT_MS = 5_000;

    private long nextWaitMs;

    Duration after(Duration life) {
        long waitMs = life.compareTo(HEALTHY_LIFE) >= 0 ? 0 : nextWaitMs;
        nextWaitMs = Math.min(LONGEST_WAIT_MS, Math.max(FIRST_WAIT_MS, 2 * waitMs));
        return Duration.ofMillis(waitMs);
    }
}
