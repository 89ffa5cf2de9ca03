package org.openlines.queue.call;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A call's media stream at the gateway, and the single-use token that opens the next one. */
public final class StreamConnection {
    /** The wait for a stream: long enough for the carrier to speak the greeting itself, as it does while tts-service is down. */
    public static final Duration FIRST_WAIT = Duration.ofSeconds(20);

    public static final int TOKEN_BYTES = 18;

    private String token;
    private boolean tokenUsed;
    private @Nullable String streamId;
    private boolean connected;

    StreamConnection(StoredCall stored) {
        token = stored.token;
        tokenUsed = stored.tokenUsed;
        streamId = stored.streamId;
        connected = stored.connected;
    }

    void writeTo(StoredCall stored) {
        stored.token = token;
        stored.tokenUsed = tokenUsed;
        stored.streamId = streamId;
        stored.connected = connected;
    }

    public void issueToken(String fresh) {
        token = fresh;
        tokenUsed = false;
    }

    /** Uses the token up. */
    public void connect(String newStreamId) {
        tokenUsed = true;
        streamId = newStreamId;
        connected = true;
    }

    public void disconnect() {
        connected = false;
    }

    public String token() {
        return token;
    }

    public boolean tokenUsed() {
        return tokenUsed;
    }

    public boolean connected() {
        return connected;
    }

    public boolean connectedBy(String id) {
        return connected && id.equals(streamId);
    }

    public boolean everConnected() {
        return streamId != null;
    }
}
