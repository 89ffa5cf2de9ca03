package org.openlines.service;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs what a call needs often enough for the JVM to compile it, in the background and at leisure. Interpreted, a call
 * costs several times as much, and the first burst of them would be answered late.
 */
public final class Rehearsals {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsals.class);

    /** A method is compiled after 200 runs. */
    private static final int ROUNDS = 260;

    private static final long PAUSE_MS = 15;
    private static final int MAX_FAILURES = 120;
    private static final long RETRY_MS = 500;

    private Rehearsals() {}

    /** @param round must change nothing; it may throw while another service is still starting */
    public static void start(Runnable round) {
        Thread thread = new Thread(() -> run(round), "rehearsal");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(Runnable round) {
        int failures = 0;
        try {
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
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
