package org.openlines.system.hearing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;

class TranscriptsTest extends SystemTest {
    @Test
    void aShowsWordsAreKeptCorrectedFoundAndErasedAndOffAirOnesStayOutOfIt() {
        Call aired = studio.callOnAir();
        api.post("/api/lines", "screener", true);
        Call screened = studio.call();
        aired.say(studio.speech(Phrases.GARDEN));
        studio.awaitLine(screened.sid(), line -> line.at("/path/transcribed").asBoolean());
        screened.say(studio.speech(Phrases.HOSPITAL));
        String turnId = studio.awaitTurn(aired.sid(), "garden").path("id").asText();
        Wait.until(
                "the screened caller's words",
                () -> turnsOf(screened).toString().contains("hospital"));

        assertThat(api.get("/api/transcript").toString()).doesNotContain(screened.sid());
        assertThat(api.get("/api/search?q=hospital").toString()).doesNotContain(screened.sid());
        assertThat(api.get("/api/search?q=hospital&off_air=true").toString()).contains(screened.sid());
        assertThat(api.get("/api/transcript?last=1").path("turns")).hasSize(1);

        aired.hangUp();
        screened.hangUp();
        studio.awaitState(aired.sid(), "ended");
        studio.awaitState(screened.sid(), "ended");
        String transcript =
                "/api/shows/" + api.post("/api/session/reset").path("ended").asText() + "/transcript";
        String word = "w" + System.nanoTime();
        api.patch(transcript + "/" + turnId, "text", "100% o'clock tulips, not Tulipsy; --");
        api.post(transcript + "/replace", "find", "TULIPS", "replace", word + " $1");
        api.post(transcript + "/rename", "leg", aired.sid(), "name", "Zoë");

        assertThat(api.get("/api/search?q=zo%C3%AB+" + word).path("results"))
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.path("text").asText()).isEqualTo("100% o'clock " + word + " $1, not Tulipsy; --");
                    assertThat(found.path("role").asText()).isEqualTo("real_caller:Zoë");
                });
        assertThat(api.send("GET", "/api/search?q=%27%22%28%3A*%26%7C").status())
                .isEqualTo(200);
        assertThat(api.send("GET", "/api/search?q=" + "a".repeat(201)).status()).isEqualTo(400);
        assertThat(api.send("PATCH", transcript + "/none", "text", "x").status())
                .isEqualTo(404);

        for (Call call : List.of(aired, screened)) {
            Wait.until(
                    "the call to be logged",
                    () -> api.send("POST", "/api/calls/" + call.sid() + "/erase")
                                    .status()
                            < 300);
            Wait.until("its words to go", () -> turnsOf(call).isEmpty());
        }
        assertThat(api.get("/api/search?q=" + word).path("results")).isEmpty();
    }

    private JsonNode turnsOf(Call call) {
        return api.get("/api/transcript/calls/" + call.sid()).path("turns");
    }
}
