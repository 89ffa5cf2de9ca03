package org.openlines.system.lines;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.RestApi;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SideBySide;

class OverflowTest extends LinesTest {
    @Test
    void aFullQueueOffersVoicemailAndACallbackAndApologisesOnce() {
        Sound message = studio.speech(Phrases.GARDEN);
        api.post("/api/lines", "max_queue_size", 1, "apology_text", true);
        Call holding = studio.call();
        Call talker = studio.call();
        Call patient = studio.call();
        String annoyed = studio.newNumber();
        for (int tries = 0; tries < 2; tries++) {
            Call call = callFrom(annoyed);
            call.hangUp();
            studio.awaitState(call.sid(), "ended");
        }
        assertThat(studio.queue()).containsExactly(holding.sid());

        SideBySide.run(() -> leaveMessage(talker, message), () -> getCalledBack(patient, holding));

        JsonNode voicemail = awaitListed(
                "/api/voicemail",
                "voicemail",
                listed -> listed.path("id").asText().equals(talker.sid())
                        && Phrases.holds(listed.path("text").asText(), "garden"));
        String path = "/api/voicemail/" + voicemail.path("id").asText();
        studio.undoLater(() -> api.delete(path));
        assertThat(Sound.fromWav(api.send("GET", path + "/audio").ok().bytes()).peakLevel(TONE_A))
                .isGreaterThan(Sound.AUDIBLE_DB);

        api.post("/api/session/reset");
        BrowserLeg host = studio.host();
        studio.undoLater(() -> api.post("/api/delay", "auto_bleep", false, "words", List.of()));
        api.post("/api/delay", "auto_bleep", true, "words", List.of("garden", "flowers"));
        api.post(path + "/play");
        host.heard().awaitTone(TONE_A);
        studio.awaitTurn(talker.sid(), "garden");
        events.await("notice", notice -> notice.path("message").asText().contains("listed word"));

        assertThat(textsTo(annoyed)).singleElement().asString().contains("Sorry");
        assertThat(textsTo(patient.from())).isEmpty();
    }

    private void leaveMessage(Call call, Sound message) {
        awaitGreeted(call);
        studio.awaitLine(call.sid(), line -> line.at("/path/transcribed").asBoolean());
        call.sayAndWait(Sound.tone(TONE_A, ofSeconds(1))
                .then(Sound.silence(Duration.ofMillis(400)))
                .then(message));
        call.hangUp();
    }

    private void getCalledBack(Call call, Call ahead) {
        awaitAnnouncement(call, "call you back");
        call.press("2");
        assertThat(call.awaitEnded().endedByStudio()).isTrue();
        assertThat(api.get("/api/callbacks").findValuesAsText("phone")).containsExactly(call.from());

        api.post("/api/lines", "max_queue_size", 5);
        Call later = studio.call();
        Call back = studio.awaitCallTo(call.from());
        studio.awaitState(back.sid(), "holding");
        assertThat(studio.queue()).containsExactly(ahead.sid(), back.sid(), later.sid());
    }

    private List<RestApi.Text> textsTo(String number) {
        return studio.carriers().stream()
                .flatMap(carrier -> carrier.api().texts().stream())
                .filter(text -> text.to().equals(number))
                .toList();
    }
}
