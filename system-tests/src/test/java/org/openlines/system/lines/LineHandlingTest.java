package org.openlines.system.lines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;

class LineHandlingTest extends LinesTest {
    @Test
    void aProducerScreensButNeitherAirsNorDropsWhoIsOnAir() {
        Api producer = studio.apiAs("producer");
        Call aired = studio.callOnAir();
        Call waiting = studio.call();

        for (String path : List.of(
                "/api/queue/take/" + waiting.sid(),
                "/api/queue/next",
                "/api/queue/drop/" + aired.sid(),
                "/api/calls/" + aired.sid() + "/hold",
                "/api/calls/" + aired.sid() + "/voicemail",
                "/api/calls/" + aired.sid() + "/block")) {
            assertThat(producer.send("POST", path).status()).as(path).isEqualTo(403);
        }
        String talkback = "/api/calls/" + waiting.sid() + "/talkback";
        assertThat(producer.send("POST", talkback, "leg", "host").status()).isEqualTo(403);
        assertThat(producer.post(talkback).at("/path/peer").asText()).startsWith("producer-");
        producer.post("/api/queue/drop/" + waiting.sid());
        waiting.awaitEnded();
        assertThat(aired.ended()).isFalse();
    }

    @Test
    void theWaitingRoomTalksUntilOneIsTaken() {
        api.post("/api/lines", "waiting_room", true);
        BrowserLeg host = studio.host();
        Call first = studio.call();
        Call second = studio.call();
        first.hum(TONE_A);
        second.hum(TONE_B);
        first.heard().awaitTone(TONE_B);
        second.heard().awaitTone(TONE_A);

        studio.take(first);
        host.heard().awaitTone(TONE_A);
        assertThat(host.heard().all().peakLevel(TONE_B)).isLessThan(Sound.AUDIBLE_DB);
        first.heard().awaitNoTone(TONE_B);
    }

    @Test
    void anEndedShowCanBeRenamedAndDeleted() {
        api.post("/api/session/reset");
        String show = "/api/shows/" + api.get("/api/session").path("id").asText();
        String name = "Q&A <Live> \"Zoë\"";
        api.patch(show, "name", name);
        events.awaitState("show", state -> state.path("name").asText().equals(name));
        assertThat(api.send("DELETE", show).status()).isEqualTo(409);

        api.post("/api/session/reset");
        api.delete(show);
        assertThat(api.send("GET", show).status()).isEqualTo(404);
    }
}
