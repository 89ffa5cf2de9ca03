package org.openlines.gateway.carriersocket;

import java.util.Base64;
import org.openlines.contracts.Json;
import org.openlines.gateway.call.CallSession;
import org.openlines.gateway.call.CallerConnection;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.StreamCodec;
import org.openlines.sockets.SocketWriter;

/** What the gateway writes to a carrier's media stream. A carrier drops a message with one field too many. */
final class MediaLink implements CallerConnection {
    private final SocketWriter socket;
    private final StreamCodec codec;
    private final String streamSid;

    MediaLink(SocketWriter socket, Carrier.Start start) {
        this.socket = socket;
        this.codec = start.outbound();
        this.streamSid = start.streamSid() == null ? "" : ",\"streamSid\":" + Json.text(start.streamSid());
    }

    @Override
    public int rate() {
        return codec.rate();
    }

    @Override
    public void play(short[] samples) {
        send("media", ",\"media\":{\"payload\":\"" + Base64.getEncoder().encodeToString(codec.encode(samples)) + "\"}");
    }

    @Override
    public void clear() {
        send("clear", "");
    }

    @Override
    public boolean mark(String name) {
        send("mark", ",\"mark\":{\"name\":\"" + name + "\"}");
        return true;
    }

    @Override
    public boolean congested() {
        return socket.congested();
    }

    @Override
    public boolean resumesWithInstructions() {
        return true;
    }

    @Override
    public void close(CallSession.Ending ending) {
        socket.close();
    }

    private void send(String event, String rest) {
        socket.send("{\"event\":\"" + event + "\"" + streamSid + rest + "}");
    }
}
