package org.openlines.system.carriers;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.PbxCall;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.sound.Party;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.SideBySide;

/** Each way of reaching the studio carries sound both ways, keys, and a hang-up. */
class WaysInTest extends CarrierTest {
    /** Above the phone band. */
    private static final double HIGH_TONE = 6_100;

    private static final String CALL_IN = "/api/caller/stream";

    @Test
    void everyCarrierCarriesACallEvenWithJitter() {
        BrowserLeg host = studio.host();
        host.hum(TONE_A);
        onEachCarrier(dialect -> {
            Call call = callOnAir(dialect, Quirk.JITTER);
            assertThat(studio.awaitState(call.sid(), "on_air").path("carrier").asText())
                    .isEqualToIgnoringCase(dialect.name());
            assertBothWays(call, TONES.get(dialect), host);
            call.press("5");
            awaitKey(call.sid(), "5");

            api.post("/api/hangup/real?call_sid=" + call.sid());

            assertThat(call.awaitEnded().endedByStudio()).isTrue();
        });
    }

    @Test
    void signalWireIsWideband() {
        BrowserLeg host = studio.host();
        Call call = callOnAir(Dialect.SIGNALWIRE);

        call.hum(HIGH_TONE);
        host.hum(HIGH_TONE - 1_000);

        host.heard().awaitTone(HIGH_TONE);
        call.heard().awaitTone(HIGH_TONE - 1_000);
    }

    @Test
    void telnyxAudioInALawAndOutOfOrderIsPutRight() {
        BrowserLeg host = studio.host();
        Call call = callOnAir(Dialect.TELNYX, Quirk.A_LAW, Quirk.REORDER);

        // A frame holds 24.6 periods of this tone, so two frames swapped, or the wrong law, would spread its energy.
        call.hum(TONE_B);

        host.heard()
                .await(
                        "a clean tone",
                        ofMillis(600),
                        sound -> sound.has(TONE_B) && sound.loudness() - sound.level(TONE_B) < 0.3);
    }

    @Test
    void asteriskCallsInByAudioSocket() {
        BrowserLeg host = studio.host();
        host.hum(TONE_A);
        SideBySide.run(List.of(8_000, 16_000), rate -> {
            String number = studio.newNumber();
            long began = System.nanoTime();
            PbxCall call = studio.pbxCall(rate, number);
            AtomicLong samples = new AtomicLong();
            call.onReceived(audio -> samples.addAndGet(audio.length));
            call.splitMessages();
            studio.awaitLine(call.sid(), line -> line.path("connected").asBoolean());
            call.heard().awaitSound();
            assertThat(ofMillis(samples.get() * 1_000 / rate))
                    .as("Asterisk queues nothing, so even the greeting is paced")
                    .isLessThan(ofMillis(200).plusNanos(System.nanoTime() - began));

            assertThat(api.post("/api/queue/take/" + call.sid())
                            .at("/caller/phone")
                            .asText())
                    .isEqualTo(number);
            assertBothWays(call, rate == 8_000 ? TONE_B : HIGH_TONE, host);
            call.press("7");
            awaitKey(call.sid(), "7");

            if (rate == 8_000) {
                call.close();
            } else {
                api.post("/api/hangup/real?call_sid=" + call.sid());
            }
            call.awaitEnded();
            studio.awaitState(call.sid(), "ended");
            assertThat(call.rejected()).isEmpty();
        });
    }

    @Test
    void aBrowserCallerSeesTheirPlaceIsWidebandAndReconnects() {
        BrowserLeg host = studio.host();
        host.hum(TONE_A);
        allowCallIn("public");
        studio.call();
        BrowserLeg page = callIn("type", "join", "name", "Zoë");
        JsonNode joined = awaitMessage(page, "joined", message -> true);
        String sid = joined.path("call").asText();
        awaitMessage(page, "line", line -> line.path("place").asInt() == 2);

        assertThat(api.post("/api/queue/take/" + sid).at("/caller/name").asText())
                .isEqualTo("Zoë");
        awaitMessage(page, "line", line -> line.path("on_air").asBoolean());
        assertBothWays(page, HIGH_TONE, host);

        page.close();
        awaitMessage(callIn("type", "resume", "call", sid, "key", "not-the-key"), "ended", message -> true);
        BrowserLeg reloaded =
                callIn("type", "resume", "call", sid, "key", joined.path("key").asText());
        assertBothWays(reloaded, TONE_B, host);

        reloaded.sendText("{\"type\":\"hang_up\"}");
        studio.awaitState(sid, "ended");
    }

    @Test
    void byInvitationOnlyTheCallInPageRefusesOthers() {
        allowCallIn("invitation");
        JsonNode revoked = invitation();
        api.delete("/api/call-in/invitations/" + revoked.path("id").asText());

        for (String token : List.of("", revoked.path("token").asText())) {
            JsonNode refusal =
                    awaitMessage(callIn("type", "join", "name", "Sam", "invitation", token), "ended", message -> true);
            assertThat(refusal.path("message").asText()).containsIgnoringCase("invit");
        }
        assertThat(studio.queue()).isEmpty();

        awaitMessage(
                callIn(
                        "type",
                        "join",
                        "name",
                        "Sam",
                        "invitation",
                        invitation().path("token").asText()),
                "joined",
                message -> true);
        assertThat(studio.gateway().send("GET", "/call-in").ok().header("Content-Type"))
                .startsWith("text/html");
    }

    private static void assertBothWays(Party caller, double tone, Party host) {
        caller.hum(tone);
        host.heard().awaitTone(tone);
        caller.heard().await("the host alone", ofMillis(500), sound -> sound.has(TONE_A) && !sound.has(tone));
    }

    private void awaitKey(String sid, String digit) {
        events.await(
                "key_pressed",
                key -> key.path("call_sid").asText().equals(sid)
                        && key.path("digit").asText().equals(digit));
    }

    private void allowCallIn(String access) {
        String before = api.get("/api/call-in").path("access").asText();
        studio.undoLater(() -> api.post("/api/call-in", "access", before));
        api.post("/api/call-in", "access", access);
    }

    private JsonNode invitation() {
        JsonNode invitation = api.post("/api/call-in/invitations", "name", "Guest");
        studio.undoLater(() -> api.send(
                "DELETE", "/api/call-in/invitations/" + invitation.path("id").asText()));
        return invitation;
    }

    private BrowserLeg callIn(Object... message) {
        Api page = studio.gateway().withHeader("Origin", studio.setting("OPENLINES_PUBLIC_URL"));
        return studio.closeLater(
                BrowserLeg.open(page, CALL_IN, 16_000, Trees.object(message).toString()));
    }

    private static JsonNode awaitMessage(BrowserLeg page, String type, Predicate<JsonNode> condition) {
        return Wait.value(
                () -> type + " among " + page.messages(),
                Wait.USUAL,
                () -> page.messages().stream()
                        .filter(message -> message.path("type").asText().equals(type))
                        .filter(condition)
                        .findFirst());
    }
}
