package org.openlines.messaging;

/**
 * How far a reader's fetches are spaced once they come thick and fast, which is how late a record may then be. A short
 * run of records is never held up.
 */
public enum Pace {
    /** For sound that somebody hears. */
    LIVE(0),
    /** For the steps of an AI's reply. */
    PROMPT(15),
    UNHURRIED(60),
    /** For what nobody waits on. */
    BACKGROUND(250);

    final long spacingMs;

    Pace(long spacingMs) {
        this.spacingMs = spacingMs;
    }
}
