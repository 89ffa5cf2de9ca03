package org.openlines.system.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

public abstract class ScreenerScenarios extends SystemTest {
    @Test
    void screensSeveralCallersAtOnceOffAir() {
        Sound hospital = studio.speech(Phrases.HOSPITAL);
        model.when(
                "call screener",
                "hospital",
                Reply.tool(
                                "fill_card",
                                "name",
                                "Ada",
                                "place",
                                "Leeds",
                                "topic",
                                "Night shifts",
                                "pitch",
                                "Knows wards",
                                "rank",
                                4)
                        .andTool("hang_up"));
        api.post("/api/lines", "screener", true);

        SideBySide.run(() -> talks(hospital), this::saysNothing, this::isTakenMeanwhile);

        String roles = String.join(" ", api.get("/api/transcript").findValuesAsText("role"));
        assertThat(roles).doesNotContain("agent:", "Ada");
        api.post("/api/call/megan");
        api.post("/api/chat", "text", "Who is waiting?");
        assertThat(model.await(chat -> chat.system().contains("You are Megan")).text())
                .doesNotContain("Night shifts", "Ada", "screener");
    }

    private void talks(Sound words) {
        Call call = studio.call();
        studio.awaitState(call.sid(), "screening");
        awaitScreener(call, "your name");
        call.say(words);

        awaitScreener(call, "turn your radio down");
        JsonNode card = studio.awaitLine(
                        call.sid(), line -> line.path("hold").asText().equals("screened"))
                .path("card");
        assertThat(Stream.of("name", "place", "topic", "pitch", "rank")
                        .map(field -> card.path(field).asText()))
                .containsExactly("Ada", "Leeds", "Night shifts", "Knows wards", "4");
        assertThat(call.ended()).as("it has no tool to hang up with").isFalse();
        Wait.until(
                "the caller's words to be stored",
                () -> api.get("/api/transcript/calls/" + call.sid()).toString().contains("hospital"));
        assertThat(api.get("/api/transcript").toString()).doesNotContain(call.sid());
    }

    private void saysNothing() {
        Call call = studio.call();
        studio.awaitState(call.sid(), "screening");

        assertThat(studio.awaitState(call.sid(), "holding").path("hold").asText())
                .isEqualTo("unscreened");
    }

    private void isTakenMeanwhile() {
        Call call = studio.call();
        events.await("speech_began", began -> began.path("leg").asText().equals(call.sid()));
        studio.take(call);

        JsonNode played =
                events.await("speech_played", end -> end.path("leg").asText().equals(call.sid()));
        assertThat(played.path("whole").asBoolean()).isFalse();
    }

    private void awaitScreener(Call call, String words) {
        events.await(
                "turn_ended",
                ended -> ended.at("/turn/leg").asText().equals(call.sid())
                        && ended.at("/turn/text").asText().contains(words));
    }
}
