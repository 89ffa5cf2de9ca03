package org.openlines.simulator.carrier;

/** The signs by which the gateway learns that a caller has hung up. */
public enum Leaving {
    /** {@code stop}, a closed socket and the status callback. */
    NORMALLY,
    /** {@code stop} alone; the socket stays open. */
    STOP_ONLY,
    /** The socket closes without a word. */
    SOCKET_ONLY,
    /** The status callback alone; the socket stays open and carries nothing. */
    CALLBACK_ONLY
}
