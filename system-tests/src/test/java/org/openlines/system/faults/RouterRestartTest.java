package org.openlines.system.faults;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.Device;
import org.openlines.system.harness.FaultTest;
import org.openlines.system.harness.SharedKill;

class RouterRestartTest extends FaultTest {
    @Test
    void theRecordingGoesOnAndTalkbackStaysOffAir() {
        String showId = api.post("/api/session/reset").at("/show/id").asText();
        // Before any talkback begins, since the host's Take would end it.
        Call caller = studio.callOnAir();
        Call listener = studio.callOnAir();
        Consumer<SharedKill> recording = router -> theRecordingGoesOnInTheRightPlace(showId, caller, listener, router);
        if (!studio.hasDevice()) {
            // The rest is skipped.
            SharedKill.run(studio, "audio-router", List.of(recording));
        }
        Device device = studio.device();

        SharedKill.run(
                studio,
                "audio-router",
                List.of(recording, router -> nothingThatAProducerDoesAndNoRestartPutsTalkbackOnAir(device, router)));
    }

    private void theRecordingGoesOnInTheRightPlace(String showId, Call caller, Call listener, SharedKill router) {
        JsonNode show =
                events.awaitState("show", state -> state.path("id").asText().equals(showId));
        String audio = "/api/shows/" + show.path("id").asText() + "/audio";
        Instant began = Instant.parse(show.path("started_at").asText());
        caller.hum(TONE_A);
        listener.heard().awaitTone(TONE_A);
        listener.heard().next(ofSeconds(3));

        Duration killed = Duration.between(began, router.kill());
        router.awaitReturn();
        caller.hum(TONE_D);
        listener.heard().awaitTone(TONE_D);
        Duration changed = Duration.between(began, Instant.now());
        caller.hum(TONE_C);
        listener.heard().awaitTone(TONE_C);
        Duration heard = Duration.between(began, Instant.now());

        Sound recorded = Sound.fromWav(api.send("GET", audio).ok().bytes());
        assertThat(recorded.slice(killed.minusMillis(2_600), killed.minusSeconds(2))
                        .has(TONE_A))
                .isTrue();
        Sound late = recorded.slice(killed, recorded.length());
        assertThat(killed.plus(late.onset(TONE_C).orElseThrow())).isBetween(changed.minusMillis(500), heard);
        assertThat(api.get(audio + "/info").path("tracks").findValuesAsText("leg"))
                .as("one track across the restart")
                .containsOnlyOnce(caller.sid());
    }

    private void nothingThatAProducerDoesAndNoRestartPutsTalkbackOnAir(Device device, SharedKill router) {
        Api producer = studio.apiAs("producer");

        BrowserLeg host = studio.host();
        List<String> ways = List.of("/api/calls/%s/hold", "/api/queue/drop/%s", "/api/calls/%s/voicemail");
        for (String way : ways) {
            Call guest = studio.call();
            api.post("/api/calls/" + guest.sid() + "/talkback");
            studio.awaitFader("host", fader -> !fader.path("on_air").asBoolean());
            host.hum(TONE_B);
            guest.heard().awaitTone(TONE_B);
            assertThat(producer.post("/api/calls/" + guest.sid() + "/hold", "hold", "screened")
                            .path("state")
                            .asText())
                    .isEqualTo("talkback");

            if (way.contains("voicemail")) {
                router.kill();
                producer.post(way.formatted(guest.sid()));
                router.awaitReturn();
            } else {
                producer.post(way.formatted(guest.sid()));
            }
            events.awaitState("alert/talkback-muted/host", alert -> true);
            studio.awaitFader(
                    "host",
                    fader -> fader.path("on_air").asBoolean()
                            && fader.path("muted").asBoolean());
            device.channel(1).next(ofSeconds(1));
            host.silence();
            assertThat(host.heard().all().peakLevel(800)).as("the warning tone").isGreaterThan(Sound.AUDIBLE_DB);
            device.channel(1).next(Duration.ofMillis(300));
            api.post("/api/mixer/legs/host/unmute");
            studio.awaitFader("host", fader -> !fader.path("muted").asBoolean());
        }
        host.hum(TONE_A);
        device.channel(1).awaitTone(TONE_A);

        assertThat(device.channel(1).all().peakLevel(TONE_B)).isLessThan(Sound.AUDIBLE_DB);
    }
}
