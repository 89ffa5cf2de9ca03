package org.openlines.gateway.carriersocket;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.time.InstantSource;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Json;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallThread;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.textonly.RelaySession;
import org.openlines.sockets.SocketListener;
import org.openlines.sockets.SocketWriter;

/** Reads one ConversationRelay socket, on its event loop. A message that makes no sense is skipped. */
final class RelaySocket implements SocketListener {
    private static final int POLICY_VIOLATION = 1008;

    private final SocketWriter socket;
    private final Context loop;
    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;
    private final long introduction;
    private @Nullable RelaySession session;
    private boolean introduced;
    private boolean stopped;

    RelaySocket(SocketWriter socket, Context loop, CallAdmissionApi queue, GatewaySwitchboard switchboard) {
        this.socket = socket;
        this.loop = loop;
        this.queue = queue;
        this.switchboard = switchboard;
        this.introduction = loop.owner().setTimer(SocketCapacity.INTRODUCTION_MS, id -> socket.close(POLICY_VIOLATION));
    }

    @Override
    public void onText(String text) {
        JsonNode message;
        try {
            message = Json.read(text, JsonNode.class);
        } catch (IllegalArgumentException e) {
            return;
        }
        RelaySession current = session;
        if (current != null) {
            current.handle().run(() -> current.read(message, CallThread.nowMs()));
        } else if (!introduced && message.path("type").asText().equals("setup")) {
            introduced = true;
            loop.owner().cancelTimer(introduction);
            String token = message.path("customParameters").path(Carrier.TOKEN).asText();
            Future.fromCompletionStage(
                            StreamTokens.redeem(queue, message.path("callSid").asText(), token), loop)
                    .onSuccess(this::attach)
                    .onFailure(failure -> socket.close(POLICY_VIOLATION));
        }
    }

    @Override
    public void onClose() {
        stopped = true;
        loop.owner().cancelTimer(introduction);
        if (session != null) {
            session.handle().lost();
        }
    }

    private void attach(Calls.Connected connected) {
        session = switchboard.register(
                connected, Set.of(), handle -> new RelaySession(handle, InstantSource.system(), this::write));
        if (stopped) {
            session.handle().lost();
        }
    }

    /** Twilio closes the socket after an {@code end}. Closing it first would report the session as failed. */
    private void write(JsonNode message) {
        if (!socket.congested()) {
            socket.send(message.toString());
        }
        if (message.path("type").asText().equals("end")) {
            loop.owner().setTimer(1_000, id -> socket.close());
        }
    }
}
