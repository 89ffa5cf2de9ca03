package org.openlines.contracts;

/** What became of a {@link Turn}. One that several marks touch has the first of these that applies. */
public enum Fate {
    /** Said outside any show: to the screener, to an agent, or into voicemail. */
    OFF_AIR,
    /** Typed by a host to a persona, and never heard. */
    TYPED,
    /** Some or all of it was dumped from the delay. */
    DUMPED,
    /** Some or all of it was said while the recording was paused. */
    OFF_THE_RECORD,
    /** It aired with a word covered by a bleep. */
    BLEEPED,
    /** The audience heard all of it. */
    AIRED
}
