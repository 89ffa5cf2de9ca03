package org.openlines.system.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Device;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;

class DelayTest extends SystemTest {
    private static final double BLEEP_HZ = 1_000;
    private static final Duration DUMP = Duration.ofSeconds(4);

    @Test
    void whatIsDumpedOrBleepedNeverLeavesTheDelay() {
        Device device = studio.device();
        studio.undoLater(() -> api.delete("/api/device/map"));
        studio.undoLater(this::switchOff);
        api.post("/api/device/map", "callers", List.of(3, 4), "programme", List.of(1, 2));
        api.post(
                "/api/delay",
                "seconds",
                11,
                "dump_seconds",
                DUMP.toSeconds(),
                "auto_bleep",
                true,
                "words",
                List.of("Weather"));
        Sound phrase = studio.speech(Phrases.WEATHER);
        Call caller = studio.callOnAir();
        events.awaitState("delay", delay -> delay.path("in_hand").asInt() == 11);

        caller.sayAndWait(phrase);
        Duration phraseEnded = caller.heard().mark();
        events.await("notice", notice -> notice.path("message").asText().contains("listed word"));
        // The dump must take the tone and spare the phrase. Starting the tone late leaves seconds to spare for that.
        listenUntil(caller, phraseEnded.plus(DUMP).minusMillis(500));
        caller.hum(TONE_C);
        device.channel(3).awaitTone(TONE_C);
        caller.silence();
        device.channel(3).awaitNoTone(TONE_C);
        listenUntil(caller, phraseEnded.plus(DUMP).plusMillis(300));
        JsonNode dump = api.post("/api/delay/dump");
        api.post("/api/delay", "seconds", 0);
        caller.hum(TONE_B);
        device.channel(1).awaitTone(TONE_B);

        Sound aired = device.channel(1).all();
        Duration bleep = aired.onset(BLEEP_HZ).orElseThrow();
        Sound covered = aired.slice(bleep, bleep.plus(phrase.trimmed().length()));
        assertThat(covered.level(BLEEP_HZ))
                .as("all that sounds where the phrase was")
                .isCloseTo(covered.loudness(), within(2.0));
        assertThat(aired.peakLevel(TONE_C))
                .as(
                        "the dumped tone, heard at %s; the bleep was at %s and the last tone at %s",
                        aired.onset(TONE_C), bleep, aired.onset(TONE_B))
                .isLessThan(Sound.AUDIBLE_DB);
        assertThat(dump.path("dumped_seconds").asDouble()).isEqualTo((double) DUMP.toSeconds());
        assertThat(events.await("dumped", dumped -> true).path("by").asText()).isNotEmpty();
    }

    private void switchOff() {
        api.post("/api/delay", "seconds", 0, "dump_seconds", 20, "auto_bleep", false, "words", List.of());
        api.send("POST", "/api/delay/dump");
        api.post("/api/delay", "dump_seconds", 4);
    }

    private static void listenUntil(Call call, Duration mark) {
        Wait.until("the line to stay open", () -> call.heard().mark().compareTo(mark) >= 0);
    }
}
