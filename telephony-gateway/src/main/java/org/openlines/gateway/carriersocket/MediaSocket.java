package org.openlines.gateway.carriersocket;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Json;
import org.openlines.contracts.api.CallAdmissionApi;
import org.openlines.gateway.admission.SocketCapacity;
import org.openlines.gateway.call.CallLeg;
import org.openlines.gateway.call.GatewaySwitchboard;
import org.openlines.gateway.carrier.Carrier;
import org.openlines.gateway.carrier.WebhookRequest;
import org.openlines.sockets.SocketListener;
import org.openlines.sockets.SocketWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one carrier's media stream, on its event loop. A message that makes no sense is skipped. */
final class MediaSocket implements SocketListener {
    private static final Logger LOG = LoggerFactory.getLogger(MediaSocket.class);
    private static final int POLICY_VIOLATION = 1008;
    private static final long REORDER_MS = 100;
    private static final int MAX_KEYS_WAITING = 32;

    private final SocketWriter socket;
    private final Context loop;
    private final Carrier carrier;
    private final WebhookRequest upgrade;
    private final CallAdmissionApi queue;
    private final GatewaySwitchboard switchboard;
    private final ReorderBuffer<short[]> media = new ReorderBuffer<>(this::hear);
    private final List<JsonNode> keys = new ArrayList<>();
    private final long introduction;
    private Carrier.@Nullable Start start;
    private @Nullable CallLeg leg;
    private boolean stopped;
    private boolean warned;

    MediaSocket(
            SocketWriter socket,
            Context loop,
            Carrier carrier,
            WebhookRequest upgrade,
            CallAdmissionApi queue,
            GatewaySwitchboard switchboard) {
        this.socket = socket;
        this.loop = loop;
        this.carrier = carrier;
        this.upgrade = upgrade;
        this.queue = queue;
        this.switchboard = switchboard;
        this.introduction = loop.owner().setTimer(SocketCapacity.INTRODUCTION_MS, id -> refuse("it never started"));
    }

    boolean listenedTo() {
        return leg != null && leg.listenedTo();
    }

    @Override
    public void onText(String text) {
        try {
            Optional<String> plain =
                    start != null && start.ordered() ? MediaFastParser.payload(text) : Optional.empty();
            if (start != null && plain.isPresent()) {
                hear(decode(start, plain.get()));
                return;
            }
            JsonNode message = Json.read(text, JsonNode.class);
            switch (message.path("event").asText()) {
                case "start" -> start(message);
                case "media" -> media(message.path("media"));
                case "dtmf" -> key(message);
                case "mark" -> marked(message.path("mark").path("name").asText());
                case "stop" -> stop();
                case "error" ->
                    warnOnce("reports error "
                            + message.path("payload").path("code").asInt());
                default -> {}
            }
        } catch (IllegalArgumentException e) {
            warnOnce("sent a malformed message");
        }
    }

    @Override
    public void onClose() {
        stop();
    }

    private void stop() {
        stopped = true;
        loop.owner().cancelTimer(introduction);
        if (leg == null) {
            socket.close();
        } else {
            leg.handle().lost();
        }
    }

    private void start(JsonNode message) {
        if (start != null) {
            return;
        }
        loop.owner().cancelTimer(introduction);
        Carrier.Start started;
        try {
            started = carrier.start(message, upgrade);
        } catch (IllegalArgumentException e) {
            refuse(String.valueOf(e.getMessage()));
            return;
        }
        start = started;
        String callSid = started.parameters().getOrDefault(Carrier.CALL, "");
        String token = started.parameters().getOrDefault(Carrier.TOKEN, "");
        if (callSid.isEmpty() || token.isEmpty()) {
            refuse("it has no token");
            return;
        }
        Future.fromCompletionStage(StreamTokens.redeem(queue, callSid, token), loop)
                .onSuccess(connected -> attach(connected, started))
                .onFailure(failure -> refuse("its token was not accepted"));
    }

    private void attach(Calls.Connected connected, Carrier.Start started) {
        String said = started.parameters().getOrDefault(Carrier.SAID, "");
        leg = switchboard.attach(connected, new MediaLink(socket, started), Set.copyOf(List.of(said.split(",", -1))));
        if (stopped) {
            leg.handle().lost();
        }
    }

    private void media(JsonNode body) {
        if (start == null || body.path("track").asText().startsWith("outbound")) {
            return;
        }
        short[] samples = decode(start, body.path("payload").asText());
        if (start.ordered() || !body.has("chunk")) {
            hear(samples);
            return;
        }
        long before = media.awaited();
        media.add(body.path("chunk").asLong(), samples);
        long awaited = media.awaited();
        if (awaited != 0 && awaited != before) {
            loop.owner().setTimer(REORDER_MS, id -> {
                if (media.awaited() == awaited) {
                    media.flush();
                }
            });
        }
    }

    private static short[] decode(Carrier.Start stream, String payload) {
        return stream.inbound().decode(Base64.getDecoder().decode(payload));
    }

    private void hear(short[] samples) {
        if (leg != null && leg.listenedTo()) {
            leg.hear(samples);
        }
    }

    private void key(JsonNode message) {
        if (start == null || keys.size() >= MAX_KEYS_WAITING) {
            return;
        }
        keys.add(message);
        if (start.ordered()) {
            releaseKeys();
        } else if (keys.size() == 1) {
            loop.owner().setTimer(2 * REORDER_MS, id -> releaseKeys());
        }
    }

    /** Times in one format sort as text. */
    private void releaseKeys() {
        keys.sort(Comparator.comparing(key -> key.path("occurred_at").asText()));
        for (JsonNode key : keys) {
            if (leg != null) {
                leg.handle().keyPressed(key.path("dtmf").path("digit").asText());
            }
        }
        keys.clear();
    }

    private void marked(String name) {
        if (leg != null) {
            leg.marked(name);
        }
    }

    private void refuse(String reason) {
        LOG.info("Closed a {} stream: {}", carrier.name(), reason);
        socket.close(POLICY_VIOLATION, "Refused: " + reason);
    }

    private void warnOnce(String what) {
        if (!warned && leg != null) {
            warned = true;
            LOG.warn("The {} stream of call {} {}", carrier.name(), leg.handle().callSid(), what);
        }
    }
}
