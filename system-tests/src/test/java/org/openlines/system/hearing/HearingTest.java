package org.openlines.system.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.SpeechStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

class HearingTest extends SystemTest {
    private static final String SERVER = "/api/providers/stt/server";

    @Test
    void anAisEchoIsNoSpeechOnAirOrOffAndAVoiceIs() {
        Call onAir = studio.callOnAir();
        Agents agents = new Agents(studio);
        Call offAir = agents.ring(
                agents.create("Echo", "first_message", Phrases.GARDEN + " " + Phrases.MUSIC + " " + Phrases.HOSPITAL));
        Sound weather = studio.speech(Phrases.WEATHER);

        SideBySide.run(List.of(onAir, offAir), call -> {
            studio.awaitLine(call.sid(), line -> line.path("greeted").asBoolean());
            if (call.equals(onAir)) {
                // The gateway's own announcements are no part of the programme.
                call.heard().awaitQuiet(Duration.ofMillis(1_500));
                api.post("/api/call/"
                        + api.get("/api/callers").at("/callers/0/key").asText());
                api.post("/api/tts", "text", Phrases.GARDEN + " " + Phrases.MUSIC);
            }
            echoForTwoSeconds(call);
            assertThat(from(call, "speech_started")).isEmpty();

            call.say(weather);
            events.await("speech_started", event -> event.path("leg").asText().equals(call.sid()));
        });
    }

    @Test
    void aProviderSetFromTheConsoleIsUsedUntilItFailsAndItsKeyIsNeverShown() {
        Sound weather = studio.speech(Phrases.WEATHER);
        Call call = studio.callOnAir();
        studio.undoLater(() -> api.put(SERVER, "url", "", "key", ""));
        try (SpeechStandIn server = new SpeechStandIn(0, Duration.ZERO)) {
            server.hearsAs(sound -> "Words from the server.");
            JsonNode listing = api.put(SERVER, "url", server.url().toString(), "key", "sk-never-shown");
            assertThat(listing.toString()).contains("\"has_key\":true").doesNotContain("sk-never-shown");
            assertThat(api.post(SERVER + "/try").path("ok").asBoolean()).isTrue();

            call.say(weather.slice(Duration.ZERO, Duration.ofSeconds(1)));
            events.await("phrase_heard", phrase -> phrase.path("text").asText().contains("from the server"));
        }

        call.say(weather);

        studio.awaitTurn(call.sid(), "weather");
        events.awaitState(
                "alert/provider-stt-server",
                alert -> alert.path("message").asText().contains("taken over"));
    }

    @Test
    void settingsAreCheckedByField() {
        studio.undoLater(() -> api.patch("/api/transcription", "language", "en", "names", List.of()));

        JsonNode refusal = api.send(
                        "PATCH", "/api/transcription", "language", "klingon", "names", List.of("x".repeat(41)))
                .json();
        JsonNode accepted =
                api.patch("/api/transcription", "language", " FR-ca", "names", List.of("x".repeat(40), " "));

        assertThat(refusal.path("errors").fieldNames()).toIterable().containsExactly("language", "names");
        assertThat(accepted.path("language").asText()).isEqualTo("fr");
        assertThat(accepted.path("names")).hasSize(1);
    }

    /** A speakerphone: what the caller hears comes back 200 ms late and 15 dB down. */
    private void echoForTwoSeconds(Call call) {
        AtomicLong frames = new AtomicLong();
        call.onSent(frame -> {
            Sound heard = call.heard().last(Duration.ofMillis(180)).slice(Duration.ZERO, Duration.ofMillis(20));
            call.say(heard.gain(-15));
            frames.addAndGet(heard.loudness() > Sound.AUDIBLE_DB ? 1 : 0);
        });
        Wait.until(
                () -> "100 frames of echo, after " + frames + " and " + from(call, "speech_started"),
                Wait.USUAL,
                () -> frames.get() > 100);
        call.onSent(frame -> {});
    }

    private List<JsonNode> from(Call call, String type) {
        return events.seen(type).stream()
                .filter(event -> event.path("leg").asText().equals(call.sid()))
                .toList();
    }
}
