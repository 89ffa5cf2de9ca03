package org.openlines.simulator.carrier;

/** The verb that is running on a call. Everything here happens on the loop. */
interface Activity {
    Activity IDLE = new Activity() {};

    /** One 20 ms frame from the caller. */
    default void audio(short[] frame, boolean silent) {}

    default void key(char digit) {}

    /** What the carrier's own speech recognition made of the caller. */
    default void words(String words) {}

    /** The call ends or is redirected. Nothing may follow from this verb afterwards. */
    default void stop(Leaving how) {}
}
