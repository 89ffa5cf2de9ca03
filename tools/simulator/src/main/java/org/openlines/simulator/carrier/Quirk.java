package org.openlines.simulator.carrier;

/** Something that a real carrier does on some calls. */
public enum Quirk {
    /** The first webhook is sent twice at once. */
    WEBHOOK_TWICE,
    /** The answer is read, and its stream never opened. */
    NO_STREAM,
    /** No status callback is sent. */
    NO_CALLBACKS,
    /** The final status callback comes twice, and earlier ones after it. */
    CALLBACKS_TWICE_AND_LATE,
    /** No media is sent while the caller is silent. */
    NO_FRAMES_IN_SILENCE,
    /** Media is held up for as much as 80 ms, and comes in bursts. */
    JITTER,
    /** Every fifth media message changes places with the next, as on Telnyx. */
    REORDER,
    /** A Telnyx call arrives as PCMA. */
    A_LAW,
    /** Signatures cover the URL's port, which HTTPS voice webhooks usually leave out. */
    SIGNED_WITH_PORT,
    /** The signature of the socket's upgrade covers a trailing slash. */
    UPGRADE_SIGNED_WITH_SLASH
}
