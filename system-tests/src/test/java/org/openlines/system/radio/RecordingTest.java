package org.openlines.system.radio;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.SystemTest;

class RecordingTest extends SystemTest {
    @Test
    void aKilledRouterGoesOnInTheRightPlace() {
        api.post("/api/session/reset");
        Call caller = studio.callOnAir();
        JsonNode show = events.state("show").orElseThrow();
        String audio = "/api/shows/" + show.path("id").asText() + "/audio";
        Instant began = Instant.parse(show.path("started_at").asText());
        caller.hum(TONE_A);
        BrowserLeg host = studio.host();
        host.heard().awaitTone(TONE_A);
        host.heard().next(ofSeconds(3));

        Duration killed = Duration.between(began, Instant.now());
        studio.awaitReturn("audio-router", studio.kill("audio-router"));
        caller.hum(TONE_B);
        host.heard().awaitTone(TONE_B);
        Duration changed = Duration.between(began, Instant.now());
        caller.hum(TONE_C);
        host.heard().awaitTone(TONE_C);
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
}
