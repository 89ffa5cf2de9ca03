package org.openlines.messaging;

import java.util.function.Supplier;

/**
 * How far a reader's fetches are spaced once they come thick and fast. A record may then be twice that late. A short run
 * of records is never held up.
 */
public enum Pace implements Supplier<Pace> {
    /** For sound that somebody hears. */
    LIVE(0),
    /** For the steps of an AI's reply. */
    PROMPT(20),
    UNHURRIED(60),
    /** For what nobody waits on. */
    BACKGROUND(250);

    final long spacingMs;

    Pace(long spacingMs) {
        this.spacingMs = spacingMs;
    }

    /** A pace that never changes. */
    @Override
    public Pace get() {
        return this;
    }
}
