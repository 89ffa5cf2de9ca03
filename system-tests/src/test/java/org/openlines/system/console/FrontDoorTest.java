package org.openlines.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.simulator.studio.Events;
import org.openlines.system.harness.SystemTest;

/** What the dashboard lets through, and to whom. */
class FrontDoorTest extends SystemTest {
    private static final List<String> SOCKETS = List.of("/api/events", "/api/host/audio");

    @Test
    void onlyHealthAndTheConsolesFilesAreOpen() {
        Api stranger = studio.anonymous();
        assertThat(stranger.get("/health").has("callsInQueue")).isTrue();
        assertThat(stranger.send("GET", "/").text()).contains("<title>Open Lines</title>");
        for (Api refused : List.of(stranger, stranger.withToken("wrong"))) {
            assertThat(refused.send("GET", "/api/queue").status()).isEqualTo(401);
            assertThat(refused.send("POST", "/process-queue").status()).isEqualTo(401);
            SOCKETS.forEach(path -> assertThat(refused.upgradeStatus(path)).isEqualTo(401));
        }
        assertThat(stranger.send("GET", "/sign-in?token=wrong").header("Set-Cookie"))
                .isEmpty();
    }

    @Test
    void theLinkGivesACookieThatOnlyTheConsolesOwnPagesCanUse() {
        String cookie = studio.anonymous()
                .send("GET", "/sign-in?token=" + studio.setting("OPENLINES_API_TOKEN"))
                .header("Set-Cookie");
        assertThat(cookie)
                .startsWith("openlines_" + studio.consoleUrl().getPort())
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Lax")
                .doesNotContain(studio.setting("OPENLINES_API_TOKEN"));
        Api browser = studio.anonymous().withHeader("Cookie", cookie.substring(0, cookie.indexOf(';')));

        Api own = browser.withHeader("Origin", studio.consoleUrl().toString());
        assertThat(own.get("/api/users/me").path("role").asText()).isEqualTo("host");
        assertThat(own.upgradeStatus("/api/events")).isEqualTo(101);
        Api foreign = browser.withHeader("Origin", studio.gateway().url().toString());
        assertThat(foreign.send("POST", "/api/lines/block-all").status()).isEqualTo(403);
        SOCKETS.forEach(path -> assertThat(foreign.upgradeStatus(path)).isEqualTo(403));
        Wait.until(
                "the sign-in to be logged",
                () -> api.get("/api/audit").findValuesAsText("action").contains("sign_in"));
    }

    @Test
    void internalRoutesAreOutOfReachEvenForTheHost() {
        for (String path : List.of(
                "/internal/privacy/export",
                "/api/queue/../../internal/streams",
                "/api/queue/%2e%2e/%2E%2E/internal/streams",
                "//internal/privacy/export")) {
            assertThat(api.send("POST", path, "call_sids", List.of()).status())
                    .as(path)
                    .isEqualTo(404);
        }
        assertThat(api.send("POST", "/api/queue/..%2f..%2finternal/streams").status())
                .isEqualTo(400);
    }

    @Test
    void aBodyMayBeOneMegabyteAndNoMore() {
        byte[] most = ("{}" + " ".repeat((1 << 20) - 2)).getBytes(StandardCharsets.UTF_8);
        assertThat(api.sendBytes("POST", "/api/lines", "application/json", most).status())
                .isEqualTo(200);
        assertThat(api.sendBytes("POST", "/api/lines", "application/json", Arrays.copyOf(most, most.length + 1))
                        .status())
                .isEqualTo(413);
    }

    /** An announcement has some sound at every pitch, but it ends, and a tone that leaks does not. */
    private static void assertNotHeard(Call call, double hertz) {
        call.heard().next(Duration.ofMillis(600));
        call.heard().await("no " + hertz + " Hz", Duration.ofMillis(600), sound -> !sound.has(hertz));
    }

    @Test
    void aProducerIsHeardInTalkbackAndNeverOnAir() {
        Api producer = api.withToken(grant("producer").path("token").asText());
        Call aired = studio.callOnAir();
        Call waiting = studio.call();
        BrowserLeg headset = studio.closeLater(BrowserLeg.host(producer));
        headset.hum(TONE_A);
        aired.hum(TONE_B);
        headset.heard().awaitTone(TONE_B);
        assertNotHeard(aired, TONE_A);

        producer.post("/api/calls/" + waiting.sid() + "/talkback");
        waiting.heard().awaitTone(TONE_A);
        assertNotHeard(aired, TONE_A);

        Api posing = producer.withHeader("X-OpenLines-Role", "host");
        for (String path : List.of(
                "/api/queue/drop/" + aired.sid(),
                "/api/calls/" + aired.sid() + "/hold",
                "/api/calls/" + aired.sid() + "/block",
                "/api/queue/take/" + waiting.sid(),
                "/api/tokens")) {
            assertThat(posing.send("POST", path).status()).as(path).isEqualTo(403);
        }
    }

    @Test
    void aViewersSocketCarriesNothingPrivate() {
        Api viewer = api.withToken(grant("viewer").path("token").asText());
        Events seen = studio.closeLater(Events.open(viewer));
        Call call = studio.call();
        api.patch("/api/calls/" + call.sid(), "name", "Noor", "notes", "off the record");
        seen.awaitState(
                "line/" + call.sid(), line -> line.at("/card/name").asText().equals("Noor"));

        assertThat(seen.all() + " " + seen.states("line")).doesNotContain(call.from(), "off the record");
        assertThat(viewer.upgradeStatus("/api/host/audio")).isEqualTo(403);
        assertThat(viewer.send("GET", "/api/queue").status()).isEqualTo(403);
        assertThat(viewer.send("GET", "/api/search?q=record&off_air=true").status())
                .isEqualTo(403);
    }

    @Test
    void aHeadsetGoesToTheNewestBrowserAndEndsWithItsToken() {
        JsonNode grant = grant("host");
        Api cohost = api.withToken(grant.path("token").asText());
        BrowserLeg first = studio.closeLater(BrowserLeg.host(cohost));
        BrowserLeg second = studio.closeLater(BrowserLeg.host(cohost));
        Wait.until("the first browser to be let go", () -> first.closeCode() == 4001);

        api.delete("/api/tokens/" + grant.path("id").asText());
        Wait.until("the socket to be closed", () -> second.closeCode() == 4003);
        assertThat(cohost.send("GET", "/api/queue").status()).isEqualTo(401);
    }

    @Test
    void oneOpenApiDocumentCoversEveryService() {
        JsonNode document = api.get("/api/openapi.json");
        assertThat(document.path("paths").fieldNames())
                .toIterable()
                .contains("/api/queue", "/api/mixer", "/api/transcript", "/api/callers", "/api/voices")
                .contains("/api/carriers", "/api/tokens")
                .noneMatch(path -> path.startsWith("/internal") || path.contains("twilio"));
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    private JsonNode grant(String role) {
        JsonNode grant = api.post("/api/tokens", "name", role + " " + System.nanoTime(), "role", role);
        studio.undoLater(
                () -> api.send("DELETE", "/api/tokens/" + grant.path("id").asText()));
        return grant;
    }
}
