package org.openlines.system.radio;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.Device;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class MixingTest extends SystemTest {
    /** 60 dB under a hum. */
    private static final double ABSENT_DB = Sound.TONE_DB - 60;

    /** A phone line's own quantising noise lies above that. */
    private static final double ABSENT_ON_PHONE_DB = -60;

    @Test
    void talkbackReachesTheCallerAndNothingElse() {
        api.post("/api/session/reset");
        api.post("/api/lines", "hold_feed", "programme");
        Device device = studio.device();
        BrowserLeg host = studio.host();
        Call aired = studio.callOnAir();
        Call guest = studio.call();
        Call holding = studio.call();
        aired.hum(TONE_A);
        holding.heard().awaitTone(TONE_A);
        api.post("/api/calls/" + guest.sid() + "/talkback");
        studio.awaitFader("host", fader -> !fader.path("on_air").asBoolean());

        host.hum(TONE_B);
        guest.hum(TONE_C);
        guest.heard().awaitTone(TONE_B);
        host.heard().awaitTone(TONE_C);
        // Speech has some sound at every pitch, so this is judged between the announcements and the talk.
        guest.heard().await("no programme in talkback", ofSeconds(1), sound -> !sound.has(TONE_A));
        aired.heard().awaitQuiet(ofSeconds(1));
        holding.heard().await("no talkback on hold", ofSeconds(1), sound -> sound.peakLevel(TONE_B) < Sound.AUDIBLE_DB);
        host.say(studio.speech(Phrases.GARDEN));
        guest.sayAndWait(studio.speech(Phrases.HOSPITAL));

        host.silence();
        guest.silence();
        for (int channel = 1; channel <= Device.CHANNELS; channel++) {
            Sound out = device.channel(channel).all();
            assertThat(channel == 3 ? Math.max(out.level(TONE_B), out.level(TONE_C)) : out.loudness())
                    .as("channel %d", channel)
                    .isLessThan(ABSENT_DB);
        }
        assertThat(aired.heard().last(ofSeconds(2)).loudness())
                .as("the caller on air")
                .isLessThan(ABSENT_ON_PHONE_DB);
        assertThat(holding.heard().last(ofSeconds(3)).level(TONE_B)).isLessThan(ABSENT_ON_PHONE_DB);
        api.post("/api/calls/" + guest.sid() + "/hold");
        aired.silence();
        aired.say(studio.speech(Phrases.WEATHER));
        studio.awaitTurn(aired.sid(), "weather");
        assertThat(api.get("/api/transcript").toString())
                .doesNotContainIgnoringCase("garden")
                .doesNotContainIgnoringCase("hospital");
        assertThat(api.get(show() + "/audio/info").path("tracks").findValuesAsText("leg"))
                .containsExactly(aired.sid());
    }

    @Test
    void fadersAndTheChannelMapAreHeard() {
        Device device = studio.device();
        BrowserLeg host = studio.host();
        studio.undoLater(() -> api.delete("/api/device/map"));
        api.post("/api/device/map", "callers", List.of(5), "programme", List.of(1, 2));
        events.awaitState(
                "channels", channels -> channels.path("caller_channels").size() == 1);
        Call first = studio.callOnAir();
        Call second = studio.callOnAir();
        first.hum(TONE_A);
        second.hum(TONE_B);

        events.awaitState(
                "alert/no-free-channel", alert -> alert.path("message").asText().contains("still in the programme"));
        device.channel(5).awaitTone(TONE_A);
        device.channel(1).awaitTone(TONE_B);
        events.await("levels", levels -> levels.path("peaks").has(second.sid()));
        api.post("/api/mixer/legs/" + first.sid(), "fader_db", -12, "auto_gain", false);
        host.heard()
                .await("the fader", ofMillis(500), heard -> Math.abs(heard.level(TONE_A) - (Sound.TONE_DB - 12)) < 1);
        api.post("/api/mixer/legs/" + second.sid() + "/mute");
        host.heard().awaitNoTone(TONE_B);

        assertThat(api.send("POST", "/api/mixer/legs/" + first.sid(), "fader_db", 13)
                        .text())
                .contains("fader_db must be from");
        assertThat(api.send("POST", "/api/mixer/legs/nobody/mute").status()).isEqualTo(404);
        assertThat(api.send("POST", "/api/device/map", "host", 1, "ai", 1).text())
                .contains("used twice");
        assertThat(api.send("POST", "/api/device", "device", "no such card").text())
                .contains("no such card", "default");
    }

    @Test
    void theHostCanUseTheDevicesMicrophoneAndHeadphones() {
        Device device = studio.device();
        studio.undoLater(() -> api.post("/api/device", "mic", "", "headphones", ""));
        studio.undoLater(() -> api.delete("/api/device/map"));
        api.post("/api/device/map", "callers", List.of(3));
        api.post("/api/device", "mic", "default", "headphones", "default");
        Call caller = studio.callOnAir();
        studio.awaitFader("host", fader -> fader.path("on_air").asBoolean());
        caller.hum(TONE_A);
        device.channel(1).awaitTone(TONE_A);

        device.speakIntoMicrophone(Sound.tone(TONE_B, ofSeconds(2)));

        assertThat(caller.heard().all().peakLevel(TONE_B)).isGreaterThan(Sound.AUDIBLE_DB);
        assertThat(device.channel(1).last(ofSeconds(2)).level(TONE_B))
                .as("the host in their own headphones")
                .isLessThan(ABSENT_DB);
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void musicPlaysOnWhileBadFilesAreRefusedByName() {
        BrowserLeg host = studio.host();
        byte[] wav = Sound.tone(TONE_D, ofSeconds(1), 22_050).wav();
        String bed = "/api/media/music/Zo%C3%AB%20%26%20bed.wav";
        studio.undoLater(() -> api.delete(bed));
        studio.undoLater(() -> api.post("/api/media/music/stop"));
        assertThat(api.sendBytes("PUT", bed, "audio/wav", wav)
                        .ok()
                        .json()
                        .path("name")
                        .asText())
                .isEqualTo("Zoë & bed.wav");
        api.post(bed + "/play?loop=true");
        host.heard().awaitTone(TONE_D);

        Api.Response text = api.sendBytes(
                "PUT", "/api/media/music/notes.mp3", "audio/mpeg", "not audio".getBytes(StandardCharsets.UTF_8));
        Api.Response cut = api.sendBytes("PUT", bed, "audio/wav", Arrays.copyOf(wav, wav.length / 2));
        api.post("/api/media/effects/Bleep/play");

        assertThat(text.status()).isEqualTo(400);
        assertThat(text.text()).contains("notes.mp3", "not audio");
        assertThat(cut.text()).contains("bed.wav", "cut short");
        host.heard()
                .await(
                        "the effect",
                        ofSeconds(2),
                        heard -> heard.peakLevel(1_000) > Sound.AUDIBLE_DB && heard.has(TONE_D));
        assertThat(api.get("/api/media").path("music").findValuesAsText("name"))
                .contains("Hold music", "Zoë & bed.wav")
                .doesNotContain("notes.mp3");
    }

    private String show() {
        return "/api/shows/" + events.state("show").orElseThrow().path("id").asText();
    }
}
