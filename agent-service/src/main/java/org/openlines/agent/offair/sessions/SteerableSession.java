package org.openlines.agent.offair.sessions;

/** A session that its owner can direct in mid-call. */
public interface SteerableSession extends OffAirSession {
    /** Adds an instruction, which is acted on at once if nobody is talking. */
    void steer(String instruction);

    /** Says goodbye and hangs up. */
    void cancel();
}
