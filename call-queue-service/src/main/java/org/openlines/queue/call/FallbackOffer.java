package org.openlines.queue.call;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What became of a caller who could not be taken: the message that they left, or the callback that they asked for. */
public final class FallbackOffer {
    private boolean metFullQueue;
    private @Nullable Instant messageFrom;
    private boolean askedForCallback;
    private Duration callbackDelay;

    FallbackOffer(StoredCall stored) {
        metFullQueue = stored.metFullQueue;
        messageFrom = stored.voicemailFrom;
        askedForCallback = stored.askedForCallback;
        callbackDelay = stored.callbackDelay;
    }

    void writeTo(StoredCall stored) {
        stored.metFullQueue = metFullQueue;
        stored.voicemailFrom = messageFrom;
        stored.askedForCallback = askedForCallback;
        stored.callbackDelay = callbackDelay;
    }

    public boolean metFullQueue() {
        return metFullQueue;
    }

    public void noteFullQueue() {
        metFullQueue = true;
    }

    /** When the recording of their message began; null if there is no message. */
    public @Nullable Instant messageFrom() {
        return messageFrom;
    }

    public void startMessage(Instant now) {
        messageFrom = now;
    }

    public void withdrawMessage() {
        messageFrom = null;
    }

    public boolean askedForCallback() {
        return askedForCallback;
    }

    public void noteCallbackRequest() {
        askedForCallback = true;
    }

    /** The least time before a callback, if they ask for one. */
    public Duration callbackDelay() {
        return callbackDelay;
    }

    public void delayCallback(Duration delay) {
        callbackDelay = delay;
    }

    /** The reason with which the call ends after the goodbye. */
    public String endReason() {
        if (askedForCallback) {
            return "callback";
        }
        return messageFrom == null ? "turned_away" : "voicemail";
    }
}
