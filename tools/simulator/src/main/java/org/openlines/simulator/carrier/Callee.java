package org.openlines.simulator.carrier;

/** What happens when the studio rings a number. */
public enum Callee {
    ANSWERS,
    /** Rings until {@link Call#answer()} or the call's time-out. */
    RINGS,
    BUSY,
    NO_ANSWER,
    /** An answering machine: a greeting, then a beep. */
    MACHINE
}
