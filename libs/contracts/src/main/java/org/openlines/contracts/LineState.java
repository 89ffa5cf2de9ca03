package org.openlines.contracts;

public enum LineState {
    RINGING,
    SCREENING,
    HOLDING,
    TALKBACK,
    ON_AIR,
    WITH_AGENT,
    VOICEMAIL,
    ENDED
}
