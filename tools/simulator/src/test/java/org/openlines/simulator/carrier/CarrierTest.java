package org.openlines.simulator.carrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.ServerWebSocket;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.sound.Sound;

/** The carrier against a gateway that the test plays by hand. */
class CarrierTest {
    private static final String STREAM =
            "<Connect><Stream url='wss://gateway.invalid/stream'><Parameter name='token' value='t-1'/></Stream></Connect>";

    private final Map<String, String> twiml = new ConcurrentHashMap<>(Map.of("voice", STREAM + "<Say>Gone on</Say>"));
    private final List<Map<String, String>> forms = new CopyOnWriteArrayList<>();
    private final List<JsonNode> messages = new CopyOnWriteArrayList<>();
    private final AtomicReference<ServerWebSocket> socket = new AtomicReference<>();
    private final HttpServer gateway = Loop.await(() -> Loop.VERTX
            .createHttpServer()
            .webSocketHandler(opened -> {
                socket.set(opened);
                opened.textMessageHandler(text -> messages.add(Trees.parse(text)));
            })
            .requestHandler(request -> request.body().onSuccess(body -> {
                forms.add(Forms.decode(body.toString()));
                request.response()
                        .putHeader("Content-Type", "text/xml")
                        .end("<Response>" + twiml.getOrDefault(request.path().replaceAll(".*/", ""), "")
                                + "</Response>");
            }))
            .listen(0, "127.0.0.1"));
    private final Carrier carrier = new Carrier(
            Account.simulated("secret"),
            URI.create("http://127.0.0.1:" + gateway.actualPort()),
            URI.create("https://gateway.invalid"));

    @AfterEach
    void stop() {
        carrier.close();
        Loop.await(gateway::close);
    }

    @Test
    void playsWhatItGetsAndReturnsAMarkOnlyOnceItIsPlayedOrCleared() {
        Call call = carrier.call("+12125551000").awaitConnected();
        assertThat(await("event", "start").at("/start/customParameters/token").asText())
                .isEqualTo("t-1");

        String audio = Base64.getEncoder()
                .encodeToString(Codec.PCMU.encode(
                        Sound.tone(700, Duration.ofSeconds(5), 8000).samples()));
        send("media", object("payload", audio));
        send("mark", object("name", "m1"));
        call.heard().awaitTone(700);
        assertThat(messages).noneMatch(message -> message.has("mark"));

        write(object("event", "clear", "streamSid", streamSid()));
        assertThat(await("event", "mark").at("/mark/name").asText()).isEqualTo("m1");
        assertThat(call.backlog()).isZero();
        assertThat(carrier.rejected()).isEmpty();
    }

    @Test
    void rejectsWhatTwilioRejects() {
        carrier.call("+12125551000").awaitConnected();

        send("media", object("payload", "AAAA", "track", "outbound"));
        send("stop", object());
        write(object("event", "clear", "streamSid", "MZ-other"));
        Loop.await(() -> socket.get().writeBinaryMessage(Buffer.buffer(new byte[3])));

        Wait.until("four refusals", () -> carrier.rejected().size() == 4);
        assertThat(carrier.rejected().toString()).contains("extra field", "unknown event", "wrong streamSid", "binary");
    }

    @Test
    void goesOnToTheNextVerbWhenTheGatewayClosesTheSocket() {
        Call call = carrier.call("+12125551000").awaitConnected();

        Loop.await(() -> socket.get().close());

        assertThat(call.awaitEnded().told()).isEqualTo("Gone on");
        assertThat(call.endedByStudio()).isTrue();
    }

    @Test
    void reorderedMediaComesOutOfOrderAndWhole() {
        carrier.call("+12125551000", Quirk.REORDER).awaitConnected();

        Wait.until("media", () -> messages.size() > 10);

        assertThat(messages.stream()
                        .filter(message -> message.has("media"))
                        .limit(7)
                        .map(media -> media.at("/media/chunk").asInt()))
                .containsExactly(1, 2, 3, 4, 6, 5, 7);
    }

    @Test
    void gatherSendsKeysToItsAction() {
        twiml.put("voice", "<Gather action='keys' numDigits='2'><Say>Press two keys</Say></Gather>");
        Call call = carrier.call("+12125551000").awaitTold("Press");

        call.press("42");

        call.awaitEnded();
        assertThat(forms).anyMatch(form -> "42".equals(form.get("Digits")));
    }

    @Test
    void relayReportsHowMuchWasHeardBeforeAnInterruption() {
        twiml.put("voice", "<Connect><ConversationRelay url='wss://gateway.invalid/relay'/></Connect>");
        Call call = carrier.call("+12125551000").awaitConnected();
        write(object("type", "text", "token", "One two " + "more ".repeat(200), "last", true));

        call.awaitTold("One two").speak("Wait");

        assertThat(await("type", "prompt").path("voicePrompt").asText()).isEqualTo("Wait");
        assertThat(await("type", "interrupt").path("utteranceUntilInterrupt").asText())
                .isEqualTo(call.told())
                .hasSizeLessThan(500);
    }

    @Test
    void dialJoinsTwoCallsAndGoesOnWhenTheSecondEnds() {
        twiml.put("voice", "<Dial><Sip>sip:desk@pbx.invalid</Sip></Dial><Say>Back again</Say>");
        Call call = carrier.call("+12125551000");
        Call desk = carrier.awaitCallTo("sip:desk@pbx.invalid");

        desk.hum(700);
        call.heard().awaitTone(700);
        desk.hangUp();

        assertThat(call.awaitEnded().told()).isEqualTo("Back again");
    }

    private JsonNode await(String field, String value) {
        return Wait.value(
                value,
                () -> messages.stream()
                        .filter(message -> message.path(field).asText().equals(value))
                        .findFirst());
    }

    private String streamSid() {
        return await("event", "start").path("streamSid").asText();
    }

    private void send(String event, JsonNode body) {
        write(object("event", event, "streamSid", streamSid(), event, body));
    }

    private void write(JsonNode message) {
        Loop.await(() -> socket.get().writeTextMessage(message.toString()));
    }
}
