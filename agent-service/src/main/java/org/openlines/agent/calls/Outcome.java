package org.openlines.agent.calls;

/** How a call with an agent ended. */
public enum Outcome {
    COMPLETED,
    CALLER_HUNG_UP,
    TRANSFERRED,
    QUEUED_FOR_SHOW,
    MESSAGE_TAKEN,
    VOICEMAIL,
    /** On an answering machine. */
    LEFT_MESSAGE,
    MACHINE,
    IDLE,
    TIME_LIMIT,
    OPTED_OUT,
    NOT_VERIFIED,
    CANCELLED
}
