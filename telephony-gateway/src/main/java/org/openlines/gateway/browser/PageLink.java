package org.openlines.gateway.browser;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Json;
import org.openlines.contracts.Line;
import org.openlines.contracts.RouterState;
import org.openlines.gateway.call.CallSession;
import org.openlines.gateway.call.CallerConnection;
import org.openlines.messaging.StateView;
import org.openlines.sockets.SocketWriter;

/** What the gateway writes to the call-in page. */
final class PageLink implements CallerConnection {
    static final int RATE = 16_000;
    static final String GOODBYE = "The call has ended. Thank you for calling.";

    /** WebSocket's "service restart", at which the page connects again. */
    private static final int COME_BACK = 1012;

    private final SocketWriter socket;
    private final StateView state;
    private volatile @Nullable Line line;

    PageLink(SocketWriter socket, StateView state) {
        this.socket = socket;
        this.state = state;
    }

    @Override
    public int rate() {
        return RATE;
    }

    @Override
    public void play(short[] samples) {
        socket.send(Buffer.buffer(Pcm.toBytes(samples)));
    }

    @Override
    public void clear() {
        send(message("clear"));
    }

    @Override
    public boolean congested() {
        return socket.congested();
    }

    @Override
    public boolean caption(List<String> sentences, boolean spoken) {
        if (!sentences.isEmpty()) {
            send(message("caption").put("text", String.join(" ", sentences)).put("spoken", spoken));
        }
        return true;
    }

    @Override
    public boolean resumesWithInstructions() {
        return false;
    }

    @Override
    public void show(Line next) {
        line = next;
        showAgain();
    }

    @Override
    public void close(CallSession.Ending ending) {
        if (ending == CallSession.Ending.OVER) {
            end(GOODBYE);
        } else {
            comeBack();
        }
    }

    /** Resends the status: the place in line changes with other calls, and the page needs it as a keep-alive. */
    synchronized void showAgain() {
        Line current = line;
        if (current != null && !congested()) {
            ObjectNode status = message("line")
                    .put("state", current.state().name().toLowerCase(Locale.ROOT))
                    .put("on_air", current.path().bus() == Line.Bus.AIR)
                    .put("muted", isMuted(current));
            CallerQueuePosition.of(current, state.all(Line.class)).ifPresent(place -> status.put("place", place));
            send(status);
        }
    }

    private boolean isMuted(Line current) {
        return current.path().bus() == Line.Bus.AIR
                && state.all(RouterState.Mixer.class).stream()
                        .flatMap(mixer -> mixer.legs().stream())
                        .anyMatch(fader -> fader.leg().equals(current.callSid()) && fader.muted());
    }

    void joined(String callSid, String key) {
        send(message("joined").put("call", callSid).put("key", key));
    }

    void end(String words) {
        send(message("ended").put("message", words));
        socket.close();
    }

    void comeBack() {
        socket.close(COME_BACK);
    }

    private void send(ObjectNode message) {
        socket.send(message.toString());
    }

    private static ObjectNode message(String type) {
        return Json.MAPPER.createObjectNode().put("type", type);
    }
}
