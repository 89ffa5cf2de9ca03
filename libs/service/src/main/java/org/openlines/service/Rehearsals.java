package org.openlines.service;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs what a call needs often enough for the JVM to compile it. Interpreted, a call costs several times as much, and
 * the first burst of them would be answered late. It begins once the processor has time to spare, so it delays neither
 * the studio's start nor a show that a service comes back to.
 */
public final class Rehearsals {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsals.class);

    /** A method is compiled after 200 runs. */
    private static final int ROUNDS = 260;

    private static final long PAUSE_MS = 5;
    private static final double BUSY = 0.8;
    private static final Duration PATIENCE = Duration.ofSeconds(12);
    private static final int MAX_FAILURES = 120;
    private static final long RETRY_MS = 500;

    private static final Line LINE = new Line(
            "rehearsal",
            1,
            "twilio",
            "Anonymous",
            Line.Direction.INBOUND,
            false,
            LineState.HOLDING,
            true,
            Instant.EPOCH,
            Instant.EPOCH,
            1,
            Line.Hold.UNSCREENED,
            false,
            null,
            new Line.Card("Caller", false, null, null, null, null, null, List.of(), null, 0),
            new Line.Path(Line.Feed.HOLD_MUSIC, Line.Bus.NONE, null, false, false),
            null,
            null,
            null);

    private Rehearsals() {}

    /** What every service does twice for each new call: takes a line off the wire. */
    public static Envelope readLine() {
        return Envelope.decode(Envelope.of(LINE).encode()).orElseThrow();
    }

    /** @param round must change nothing; it may throw while another service is still starting */
    public static void start(Runnable round) {
        Thread thread = new Thread(
                () -> {
                    try {
                        awaitSpareTime();
                        rehearse(round);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void awaitSpareTime() throws InterruptedException {
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        long giveUp = System.nanoTime() + PATIENCE.toNanos();
        // Each reading is of the time since the last.
        system.getCpuLoad();
        do {
            Thread.sleep(RETRY_MS);
        } while (system.getCpuLoad() > BUSY && System.nanoTime() - giveUp < 0);
    }

    private static void rehearse(Runnable round) throws InterruptedException {
        int failures = 0;
        for (int done = 0; done < ROUNDS && failures < MAX_FAILURES; ) {
            try {
                round.run();
                done++;
                Thread.sleep(PAUSE_MS);
            } catch (RuntimeException e) {
                LOG.debug("A rehearsal has to wait", e);
                failures++;
                Thread.sleep(RETRY_MS);
            }
        }
    }
}
