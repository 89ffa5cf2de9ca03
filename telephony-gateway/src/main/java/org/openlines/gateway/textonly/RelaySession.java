package org.openlines.gateway.textonly;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.openlines.contracts.Json;
import org.openlines.contracts.SpeechEvent;
import org.openlines.gateway.call.CallHandle;

/** A call over Twilio's ConversationRelay, which takes an agent's words as they stream in. */
public final class RelaySession extends TextSession {
    private final Consumer<JsonNode> socket;

    public RelaySession(CallHandle handle, InstantSource clock, Consumer<JsonNode> socket) {
        super(handle, clock);
        this.socket = socket;
    }

    public void read(JsonNode message, long nowMs) {
        switch (message.path("type").asText()) {
            case "prompt" -> {
                if (message.path("last").asBoolean(true)) {
                    // Had the caller cut in, an interrupt would have come first.
                    speechQueue.allHeard();
                    said(message.path("voicePrompt").asText(), nowMs);
                } else {
                    speechStarted(nowMs);
                }
            }
            case "interrupt" -> {
                speechQueue.interrupted(message.path("utteranceUntilInterrupt").asText());
                speechStarted(nowMs);
            }
            case "dtmf" -> handle().keyPressed(message.path("digit").asText());
            default -> {}
        }
    }

    @Override
    public void press(String digits) {
        String keys = digits.replaceAll("[^0-9w#*]", "");
        if (!keys.isEmpty()) {
            socket.accept(message("sendDigits").put("digits", keys));
        }
    }

    @Override
    public void speech(SpeechEvent event, long nowMs) {
        if (speechQueue.on(event, nowMs)) {
            send(new CarrierSpeechQueue.Token("", true, true));
        }
        speechQueue.take(false, nowMs).forEach(this::send);
    }

    @Override
    public void tick(long nowMs) {
        speechQueue.take(false, nowMs).forEach(this::send);
        super.tick(nowMs);
    }

    @Override
    public void close(Ending ending, long nowMs) {
        speechQueue.abandon(nowMs);
        socket.accept(message("end"));
    }

    private void send(CarrierSpeechQueue.Token token) {
        socket.accept(message("text")
                .put("token", token.text())
                .put("last", token.last())
                .put("interruptible", token.interruptible()));
    }

    private static ObjectNode message(String type) {
        return Json.MAPPER.createObjectNode().put("type", type);
    }
}
