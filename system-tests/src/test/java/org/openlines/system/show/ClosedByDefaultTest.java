package org.openlines.system.show;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.carrier.Quirk;
import org.openlines.simulator.carrier.Signatures;
import org.openlines.simulator.carrier.Verb;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

class ClosedByDefaultTest extends SystemTest {
    private static final int MEGABYTE = 1 << 20;

    @Test
    void webhooksThatAreUnsignedWronglySignedOrAlteredAreRefused() {
        for (Carrier carrier : studio.carriers()) {
            Map<String, String> form = Map.of(
                    "AccountSid",
                    carrier.account().sid(),
                    "CallSid",
                    "CA" + "1".repeat(32),
                    "From",
                    studio.newNumber(),
                    "To",
                    carrier.account().number(),
                    "CallStatus",
                    "ringing");
            for (String path : List.of("voice", "status")) {
                String url = carrier.url(path).toString();
                Map<String, String> forOtherFields =
                        Signatures.headers(carrier.account(), url, Map.of("From", "+12125550199"), Instant.now());

                assertThat(carrier.post(path, form, Map.of()).status())
                        .as("unsigned %s", url)
                        .isEqualTo(403);
                assertThat(carrier.post(path, form, forOtherFields).status())
                        .as("altered %s", url)
                        .isEqualTo(403);
                Map<String, String> wrong = carrier.account().dialect() == Dialect.TELNYX
                        ? Signatures.headers(
                                carrier.account(), url, form, Instant.now().minusSeconds(600))
                        : Signatures.headers(
                                carrier.account().signingWith(carrier.account().sid()), url, form, Instant.now());
                assertThat(carrier.post(path, form, wrong).status())
                        .as("stale or wrongly keyed %s", url)
                        .isEqualTo(403);
            }
        }
        assertThat(studio.gateway()
                        .sendBytes(
                                "POST",
                                "/api/simulator/voice",
                                "application/x-www-form-urlencoded",
                                "CallSid=CA1".getBytes(StandardCharsets.UTF_8))
                        .status())
                .isEqualTo(403);
        assertThat(studio.queue()).isEmpty();
    }

    @Test
    void aStreamNeedsItsOwnCallsTokenAndTheTokenWorksOnce() {
        Call live = studio.callOnAir();
        Verb used = streamOf(live);
        Call pending = studio.twilio().call(studio.newNumber(), Quirk.NO_STREAM);
        Map<String, String> unused = streamOf(pending).parameters();

        assertRefused(live.sid(), used.parameters());
        assertRefused(live.sid(), Map.of("call", live.sid(), "token", unused.get("token")));
        assertRefused(pending.sid(), Map.of("call", pending.sid(), "token", "made-up"));
        assertRefused(pending.sid(), Map.of());

        studio.host().hum(TONE_A);
        live.heard().awaitTone(TONE_A);
        assertThat(live.streams()).isOne();
    }

    @Test
    void theApiAndItsSocketsNeedSignInAndTheConsolesOwnOrigin() {
        for (Api stranger : List.of(studio.anonymous(), studio.anonymous().withToken("not-the-token"))) {
            assertThat(stranger.send("GET", "/api/queue").status()).isEqualTo(401);
            assertThat(stranger.send("POST", "/api/hangup/real").status()).isEqualTo(401);
            assertThat(stranger.upgradeStatus("/api/events")).isEqualTo(401);
            assertThat(stranger.upgradeStatus("/api/host/audio")).isEqualTo(401);
        }
        Api otherSite = api.withHeader("Origin", "https://elsewhere.invalid");
        assertThat(otherSite.send("POST", "/api/hangup/real").status()).isEqualTo(403);
        assertThat(otherSite.upgradeStatus("/api/events")).isEqualTo(403);
        assertThat(otherSite.upgradeStatus("/api/host/audio")).isEqualTo(403);
        assertThat(api.withHeader("Origin", studio.consoleUrl().toString()).upgradeStatus("/api/events"))
                .isEqualTo(101);

        assertThat(studio.anonymous().send("GET", "/health").status()).isEqualTo(200);
        assertThat(api.send("POST", "/internal/calls").status()).isBetween(400, 405);
        assertThat(studio.gateway()
                        .send("POST", "/internal/dial", "to", studio.newNumber())
                        .status())
                .isEqualTo(401);
        assertThat(studio.gateway().send("GET", "/api/carriers").status()).isEqualTo(401);
    }

    @Test
    void aBodyOverOneMegabyteGets413() {
        String form = "application/x-www-form-urlencoded";
        assertThat(studio.gateway()
                        .sendBytes("POST", "/api/twilio/voice", form, new byte[MEGABYTE + 1])
                        .status())
                .isEqualTo(413);
        assertThat(api.sendBytes("POST", "/api/lines", "application/json", padded(MEGABYTE + 1))
                        .status())
                .isEqualTo(413);
        assertThat(api.sendBytes("POST", "/api/lines", "application/json", padded(MEGABYTE))
                        .status())
                .isEqualTo(200);
    }

    @Test
    void malformedFramesHarmNoOtherCall() {
        Call speaker = studio.callOnAir();
        Call listener = studio.callOnAir();
        speaker.hum(TONE_A);
        listener.heard().awaitTone(TONE_A);

        SideBySide.run(
                List.of(
                        "not json",
                        "[]",
                        "null",
                        "{\"event\":\"media\"}",
                        "{\"event\":\"media\",\"media\":{\"payload\":\"%%%\"}}",
                        "{\"event\":\"start\",\"start\":7}",
                        "{\"event\":\"dtmf\",\"dtmf\":{\"digit\":{}}}",
                        "[".repeat(5_000)),
                frame -> studio.callOnAir().sendRaw(frame));

        assertThat(listener.heard().next(ofSeconds(1)).has(TONE_A)).isTrue();
        assertThat(List.of(speaker, listener)).allMatch(call -> call.connected() && call.streams() == 1);
    }

    private static Verb streamOf(Call call) {
        return Wait.value("the webhook's answer", () -> call.webhooks().stream().findFirst())
                .twiml()
                .find("Stream")
                .orElseThrow();
    }

    private void assertRefused(String callSid, Map<String, String> parameters) {
        JsonNode start = Trees.object(
                "event",
                "start",
                "streamSid",
                "MZ1",
                "start",
                Trees.object(
                        "callSid",
                        callSid,
                        "streamSid",
                        "MZ1",
                        "customParameters",
                        parameters,
                        "mediaFormat",
                        Trees.object("encoding", "audio/x-mulaw", "sampleRate", 8000, "channels", 1)));
        RawSocket socket = RawSocket.open(studio.gateway(), "/api/twilio/stream", start.toString());

        Wait.until("the stream to be closed", socket::closed);

        assertThat(socket.received()).isEmpty();
    }

    private static byte[] padded(int length) {
        String json = "{\"mode\":\"show\"}";
        return (json + " ".repeat(length - json.length())).getBytes(StandardCharsets.UTF_8);
    }
}
