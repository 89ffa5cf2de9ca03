package org.openlines.simulator.carrier;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.openlines.simulator.Trees;

/** {@code <Connect><ConversationRelay>}: text both ways, with the carrier doing the speech. */
final class Relay extends SocketActivity {
    private static final Map<String, Set<String>> FIELDS = Map.of(
            "text", Set.of("type", "token", "last", "lang", "interruptible", "preemptible"),
            "play", Set.of("type", "source", "loop", "interruptible", "preemptible"),
            "sendDigits", Set.of("type", "digits"),
            "language", Set.of("type", "ttsLanguage", "transcriptionLanguage"),
            "end", Set.of("type", "handoffData"));

    private final String sessionId = Dialect.TWILIO.newId("VX");
    private final long began = System.nanoTime();

    Relay(Call call, Verb relay, Consumer<Map<String, String>> next) {
        super(call, relay, next);
    }

    @Override
    void opened() {
        write(object(
                        "type",
                        "setup",
                        "sessionId",
                        sessionId,
                        "accountSid",
                        call.carrier().account().sid(),
                        "callSid",
                        call.sid(),
                        "from",
                        call.from(),
                        "to",
                        call.to(),
                        "callType",
                        "PSTN",
                        "direction",
                        call.direction(),
                        "callStatus",
                        "RINGING",
                        "customParameters",
                        verb.parameters())
                .toString());
        if (verb.attributes().containsKey("welcomeGreeting")) {
            call.reader().read(verb.get("welcomeGreeting", ""), () -> {});
        }
    }

    @Override
    void received(String text) {
        JsonNode message = Trees.parse(text);
        String type = message.path("type").asText();
        Set<String> allowed = FIELDS.getOrDefault(type, Set.of());
        require(
                !allowed.isEmpty() && message.properties().stream().allMatch(field -> allowed.contains(field.getKey())),
                text);
        switch (type) {
            case "text" -> {
                require(message.path("token").isTextual(), text);
                call.reader().append(message.path("token").asText());
                if (message.path("last").asBoolean()) {
                    call.reader().read("", () -> {});
                }
            }
            case "sendDigits" -> {
                require(message.path("digits").asText().matches("[0-9w#*]+"), text);
                call.keysReceived(message.path("digits").asText());
            }
            case "end" -> {
                require(
                        !message.has("handoffData")
                                || message.path("handoffData").isTextual(),
                        text);
                Map<String, String> fields = session("ended");
                fields.put("HandoffData", message.path("handoffData").asText());
                call.reader().whenDone(() -> finish(fields));
            }
            default -> require(message.size() > 1, text);
        }
    }

    @Override
    Map<String, String> lost() {
        call.reader().cutOff();
        return session("failed");
    }

    @Override
    public void words(String words) {
        if (Set.of("any", "speech", "true").contains(verb.get("interruptible", "any"))) {
            call.reader()
                    .cutOff()
                    .ifPresent(heard -> write(object(
                                    "type",
                                    "interrupt",
                                    "utteranceUntilInterrupt",
                                    heard.text(),
                                    "durationUntilInterruptMs",
                                    heard.took().toMillis())
                            .toString()));
        }
        write(object("type", "prompt", "voicePrompt", words, "lang", "en-US", "last", true)
                .toString());
    }

    @Override
    public void key(char digit) {
        if (verb.get("dtmfDetection", "").equals("true")) {
            write(object("type", "dtmf", "digit", String.valueOf(digit)).toString());
        }
    }

    @Override
    public void stop(Leaving how) {
        leave(how != Leaving.CALLBACK_ONLY);
    }

    private Map<String, String> session(String status) {
        return new HashMap<>(Map.of(
                "SessionId",
                sessionId,
                "SessionStatus",
                status,
                "SessionDuration",
                Long.toString(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began))));
    }

    private void require(boolean valid, String message) {
        if (!valid) {
            write(object("type", "error", "description", "Invalid message received")
                    .toString());
            throw new IllegalArgumentException("an invalid relay message: " + message);
        }
    }
}
