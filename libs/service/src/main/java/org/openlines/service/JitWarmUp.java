package org.openlines.service;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.List;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.messaging.StateView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs what a call needs often enough for the JVM to compile it. Interpreted, a call costs several times as much, and
 * the first burst of them would be answered late. While anyone is on the line it runs only when the processor has time
 * to spare, so it costs a show no sound.
 */
public final class JitWarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(JitWarmUp.class);

    /** A method is compiled after 200 runs. */
    private static final int ROUNDS = 260;

    private static final long PAUSE_MS = 5;
    private static final double BUSY = 0.65;
    private static final int ROUNDS_AT_A_TIME = 10;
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

    private JitWarmUp() {}

    /** What every service does twice for each new call: takes a line off the wire. */
    public static Envelope readLine() {
        return Envelope.decode(Envelope.of(LINE).encode()).orElseThrow();
    }

    /** @param round must change nothing; it may throw while another service is still starting */
    public static void start(StateView state, Runnable round) {
        Thread thread = new Thread(
                () -> {
                    try {
                        rehearse(state, round);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void awaitSpareTime(StateView state) throws InterruptedException {
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        while (state.all(Line.class).stream().anyMatch(line -> line.state() != LineState.ENDED)) {
            // Each reading is of the time since the last.
            system.getCpuLoad();
            Thread.sleep(RETRY_MS);
            if (system.getCpuLoad() <= BUSY) {
                return;
            }
        }
    }

    private static void rehearse(StateView state, Runnable round) throws InterruptedException {
        int failures = 0;
        for (int done = 0; done < ROUNDS && failures < MAX_FAILURES; ) {
            if (done % ROUNDS_AT_A_TIME == 0) {
                awaitSpareTime(state);
            }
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
