package org.openlines.agent.offair.records;

/** How a call with an agent ended. */
public enum AgentCallOutcome {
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
