package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.WebSocket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.audio.Pcm;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.sound.Party;

/** A browser's microphone and headphones: binary 20 ms frames of 16-bit PCM both ways, and JSON beside them. */
public final class BrowserLeg extends Party implements AutoCloseable {
    private final WebSocket socket;
    private final List<JsonNode> messages = new CopyOnWriteArrayList<>();
    private volatile int closeCode;

    private BrowserLeg(WebSocket socket, int rate) {
        super(rate);
        this.socket = socket;
    }

    /** The leg of whoever the client is signed in as. */
    public static BrowserLeg host(Api api) {
        return open(api, "/api/host/audio", 48_000);
    }

    /** @param firstMessages text that is sent before any audio */
    public static BrowserLeg open(Api api, String path, int rate, String... firstMessages) {
        return Loop.await(() -> api.socket(path).map(socket -> new BrowserLeg(socket, rate).start(firstMessages)));
    }

    /** The text messages received so far. */
    public List<JsonNode> messages() {
        return List.copyOf(messages);
    }

    public void sendText(String message) {
        Loop.await(() -> socket.writeTextMessage(message));
    }

    /** 0 while the socket is open. */
    public int closeCode() {
        return closeCode;
    }

    @Override
    public void close() {
        Loop.await(() -> socket.close().otherwiseEmpty());
    }

    @Override
    protected void send(short[] frame, boolean silent) {
        socket.writeBinaryMessage(Buffer.buffer(Pcm.toBytes(frame)));
    }

    private BrowserLeg start(String... firstMessages) {
        socket.binaryMessageHandler(frame -> receive(Pcm.fromBytes(frame.getBytes())))
                .textMessageHandler(text -> messages.add(Trees.parse(text)))
                .exceptionHandler(cause -> socket.close())
                .closeHandler(ignored -> {
                    stopClock();
                    closeCode = Objects.requireNonNullElse(socket.closeStatusCode(), (short) 1006);
                });
        List.of(firstMessages).forEach(socket::writeTextMessage);
        startClock();
        return this;
    }
}
