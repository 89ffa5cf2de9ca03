package org.openlines.gateway.stream;

import io.vertx.core.http.ServerWebSocket;
import java.util.Base64;
import org.openlines.contracts.Json;
import org.openlines.gateway.call.Connection;
import org.openlines.gateway.call.Session;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.Codec;

/** What the gateway writes to a carrier's media stream. A carrier drops a message with one field too many. */
final class MediaLink implements Connection {
    private final ServerWebSocket socket;
    private final Codec codec;
    private final String streamSid;

    MediaLink(ServerWebSocket socket, Carrier.Start start) {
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
        return Sockets.congested(socket);
    }

    @Override
    public boolean resumesWithInstructions() {
        return true;
    }

    @Override
    public void close(Session.Ending ending) {
        socket.close();
    }

    private void send(String event, String rest) {
        socket.writeFinalTextFrame("{\"event\":\"" + event + "\"" + streamSid + rest + "}");
    }
}
