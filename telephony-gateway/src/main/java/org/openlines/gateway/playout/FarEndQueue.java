package org.openlines.gateway.playout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openlines.telemetry.Drop;

/**
 * Keeps count of the audio that waits at the far end of a link, because all of it is delay. Times are milliseconds on
 * a monotonic clock.
 */
final class FarEndQueue {
    /** A mark that is this late is not coming. */
    private static final long MARK_PATIENCE_MS = 2_000;

    private static final long PROBE_EVERY_MS = 2_000;
    private static final long BACKLOG_MS = 250;

    private record Awaited(long untilMs, Runnable then) {}

    private final PlayoutLink link;
    private final Map<String, Awaited> awaited = new LinkedHashMap<>();
    private long dryAtMs;
    private long marks;
    private long refusedMs;
    private boolean backlogged;
    private String probe = "";
    private long probeDueMs;
    private long roundTripMs = BACKLOG_MS;

    FarEndQueue(PlayoutLink link, long nowMs) {
        this.link = link;
        dryAtMs = nowMs;
        probeDueMs = nowMs;
    }

    long leadMs(long nowMs) {
        return Math.max(0, dryAtMs - nowMs);
    }

    /** What a congested link cannot take is lost, so a slow socket holds no memory and delays nobody. */
    void play(short[] samples, long nowMs) {
        long lengthMs = samples.length * 1_000L / link.rate();
        dryAtMs = Math.max(dryAtMs, nowMs) + lengthMs;
        if (link.congested()) {
            backlogged = true;
            refusedMs += lengthMs;
            Drop.SLOW_SOCKET.count();
        } else {
            refusedMs = 0;
            link.play(samples);
        }
    }

    /**
     * Empties the far end's queue. Returns false, and does nothing, while a mark is awaited or the link is congested.
     */
    boolean clear(long nowMs) {
        if (!awaited.isEmpty() || link.congested()) {
            return false;
        }
        if (backlogged || dryAtMs > nowMs) {
            link.clear();
        }
        dryAtMs = nowMs;
        backlogged = false;
        // The clear returns the probe early, which says nothing about the network.
        probe = "";
        return true;
    }

    /** Runs once all that was sent so far has been played. */
    void whenHeard(long nowMs, Runnable then) {
        String name = nextMark();
        long patienceMs = link.mark(name) ? MARK_PATIENCE_MS : 0;
        awaited.put(name, new Awaited(Math.max(dryAtMs, nowMs) + patienceMs, then));
    }

    /** Sends a mark now and then: one that returns late reveals a backlog that a network stall left at the carrier. */
    void probe(long nowMs) {
        if (nowMs - probeDueMs >= PROBE_EVERY_MS && probe.isEmpty() && !link.congested()) {
            String name = nextMark();
            probe = link.mark(name) ? name : "";
            probeDueMs = Math.max(dryAtMs, nowMs);
        }
    }

    /** How much audio in a row the link could not take. */
    long refusedMs() {
        return refusedMs;
    }

    boolean backlogged() {
        return backlogged;
    }

    void marked(String name, long nowMs) {
        if (name.equals(probe)) {
            probe = "";
            long lateMs = nowMs - probeDueMs;
            backlogged |= lateMs > roundTripMs + BACKLOG_MS;
            roundTripMs = Math.max(0, Math.min(roundTripMs, lateMs));
        }
        Awaited heard = awaited.remove(name);
        if (heard != null) {
            heard.then().run();
        }
    }

    void expire(long nowMs) {
        if (awaited.isEmpty()) {
            return;
        }
        List<Awaited> due =
                awaited.values().stream().filter(one -> one.untilMs() <= nowMs).toList();
        awaited.values().removeAll(due);
        due.forEach(one -> one.then().run());
    }

    private String nextMark() {
        marks++;
        return "m" + marks;
    }
}
