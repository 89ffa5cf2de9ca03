package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.SystemTest;

/** Voices, pronunciations and speech providers, as the console sets them and a caller hears them. */
class VoicesTest extends SystemTest {
    @Test
    void aVoiceCanBeTried() {
        String voice = "piper:en_US-john-medium";
        assertThat(api.get("/api/voices").findValuesAsText("id")).contains(voice, "piper:en_US-ljspeech-medium");

        Sound sample = Sound.fromWav(api.send("POST", "/api/voices/preview", "id", voice, "variant", 2)
                .ok()
                .bytes());

        assertThat(sample.length()).isBetween(Duration.ofSeconds(2), Duration.ofSeconds(8));
        assertThat(sample.loudness()).isBetween(-30.0, -15.0);
        assertThat(api.send("POST", "/api/voices/preview", "id", "piper:nobody").status())
                .isEqualTo(404);
        assertThat(api.send("POST", "/api/voices/preview", "text", "a".repeat(301))
                        .status())
                .isEqualTo(400);
    }

    @Test
    void whenAProviderRefusesItsKeyPiperSaysTheWordsAsPronouncedAndTheHostIsTold() throws IOException {
        HttpServer refusing = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        refusing.createContext("/", exchange -> {
            exchange.sendResponseHeaders(401, -1);
            exchange.close();
        });
        refusing.start();
        studio.undoLater(() -> refusing.stop(0));
        studio.undoLater(() -> api.put("/api/providers/tts/server", "url", "", "key", ""));
        studio.undoLater(() -> api.delete("/api/pronunciations?word=Xq7"));
        byte[] sheet = "Word;Spoken\r\nXq7;beautiful flowers\r\nhalf a row;\r\n".getBytes(StandardCharsets.UTF_16);
        var imported = api.sendBytes("POST", "/api/pronunciations/import", "text/csv", sheet)
                .ok()
                .json();
        assertThat(imported.path("refused").findValuesAsText("row")).containsExactly("3");
        Call caller = studio.callOnAir();
        api.post("/api/call/"
                + api.get("/api/callers").path("callers").path(0).path("key").asText());

        String url = "http://127.0.0.1:" + refusing.getAddress().getPort() + "/v1";
        assertThat(api.put("/api/providers/tts/server", "url", url, "key", "private-key")
                        .toString())
                .doesNotContain("private-key");
        Sound preview = Sound.fromWav(
                api.send("POST", "/api/voices/preview", "id", "piper", "text", "There are many Xq7 in my garden.")
                        .ok()
                        .bytes());
        api.post("/api/tts", "text", "Is anybody there?");

        events.awaitState(
                "alert/provider-tts-server",
                alert -> alert.path("message").asText().contains("refused the key"));
        caller.heard().await("the persona", Duration.ofSeconds(1), sound -> sound.loudness() > Sound.AUDIBLE_DB);
        api.post("/api/hangup");
        // The studio's own ears say how the word was spoken.
        caller.say(preview);
        studio.awaitTurn(caller.sid(), "flowers");
    }
}
