package org.openlines.gateway.browser;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.collections4.map.LRUMap;

/** Limits how often, and how many times at once, one address may call in from a browser. */
final class CallInRateLimiter {
    static final int CALLS_PER_MINUTE = 10;
    static final int OPEN_PER_ADDRESS = 20;

    private static final int REMEMBERED_ADDRESSES = 10_000;

    private final InstantSource clock;
    private final Map<String, Deque<Instant>> calls = new LRUMap<>(REMEMBERED_ADDRESSES, 16);
    private final Map<String, Integer> open = new HashMap<>();

    CallInRateLimiter(InstantSource clock) {
        this.clock = clock;
    }

    synchronized boolean hasRoomFor(String address) {
        return open.getOrDefault(address, 0) < OPEN_PER_ADDRESS;
    }

    synchronized void opened(String address) {
        open.merge(address, 1, Integer::sum);
    }

    synchronized void closed(String address) {
        open.computeIfPresent(address, (same, count) -> count == 1 ? null : count - 1);
    }

    /** Counts the call if it is let through. */
    synchronized boolean mayCall(String address) {
        Instant now = clock.instant();
        Deque<Instant> recent = calls.computeIfAbsent(address, same -> new ArrayDeque<>());
        recent.removeIf(at -> !at.plusSeconds(60).isAfter(now));

        return recent.size() < CALLS_PER_MINUTE && recent.add(now);
    }
}
