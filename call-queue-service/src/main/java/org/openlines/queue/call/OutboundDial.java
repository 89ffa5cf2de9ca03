package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;

/** The caller for whom the studio dialled this call: for a transfer, or to reach an agent that is hosted elsewhere. */
public final class OutboundDial {
    private @Nullable String forCaller;
    private @Nullable String briefedOn;

    OutboundDial(StoredCall stored) {
        forCaller = stored.dialledFor;
        briefedOn = stored.briefedOn;
    }

    void writeTo(StoredCall stored) {
        stored.dialledFor = forCaller;
        stored.briefedOn = briefedOn;
    }

    public void onBehalfOf(String callerSid) {
        forCaller = callerSid;
        briefedOn = callerSid;
    }

    /** The two calls have been bridged, or never will be. */
    public void detach() {
        forCaller = null;
    }

    /** The sid of the caller who waits to be bridged with this call. */
    public @Nullable String forCaller() {
        return forCaller;
    }

    /** As {@link #forCaller}, but never cleared, so that erasing that caller also erases this call's briefing. */
    public @Nullable String briefedOn() {
        return briefedOn;
    }
}
