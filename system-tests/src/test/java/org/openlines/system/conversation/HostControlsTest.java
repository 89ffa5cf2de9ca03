package org.openlines.system.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.SystemTest;

class HostControlsTest extends SystemTest {
    @Test
    void hostAddsAPersonaLetsItSpeakMutesItAndWrapsItUp() {
        JsonNode made = api.post("/api/personas", "name", "Zoë <b>", "gender", "female", "opening", "Good evening.");
        String path = "/api/personas/" + made.path("key").asText();
        studio.undoLater(() -> {
            api.send("POST", "/api/hangup");
            api.delete(path);
        });
        api.post("/api/session/theme", "theme", "bad neighbours");
        studio.undoLater(() -> api.post("/api/session/theme", "theme", ""));
        model.when("You are Zoë", "", Reply.say("I could go on about this for a very long time indeed, believe me."));
        model.when("Sign off now", "", Reply.say("Good night."));
        assertThat(api.send("POST", "/api/chat", "text", "Anyone?").status()).isEqualTo(400);

        api.post("/api/call/" + made.path("key").asText());
        studio.awaitTurn("ai_caller:Zoë", "Good evening");
        assertThat(api.get(path).path("been_on").asBoolean()).isTrue();
        events.forget();
        api.post(path + "/speak");
        events.await("persona_leg", leg -> leg.path("activity").asText().equals("speaking"));
        api.post(path + "/mute");

        assertThat(events.await("speech_played", played -> true).path("whole").asBoolean())
                .isFalse();
        assertThat(api.send("POST", "/api/tts", "text", "Hello").status()).isEqualTo(409);
        assertThat(model.await(chat -> chat.system().contains("You are Zoë")).system())
                .contains("bad neighbours");
        api.post(path + "/unmute");
        api.post(path + "/wrap-up");
        studio.awaitTurn("ai_caller:Zoë", "Good night");
        Wait.until("her to hang up", () -> events.states("persona_leg").isEmpty());
    }

    @Test
    void withNoModelTheOpeningAndTypedWordsWorkAndTheConsoleSaysHowToAddOne() {
        assertThat(api.post("/api/providers/llm/custom/try").path("ok").asBoolean())
                .isTrue();
        api.patch("/api/personas/rick", "opening", "Evening all.");
        studio.undoLater(() -> api.patch("/api/personas/rick", "background", "", "opening", ""));
        studio.undoLater(() -> api.put("/api/providers/llm/custom", "enabled", true));
        JsonNode providers = api.put("/api/providers/llm/custom", "enabled", false);

        assertThat(providers.toString()).doesNotContain(studio.setting("OPENLINES_LLM_KEY"));
        events.awaitState(
                "alert/no-model", alert -> alert.path("message").asText().contains("Ollama"));
        api.post("/api/call/rick");
        studio.awaitTurn("ai_caller:Rick", "Evening all");
        api.post("/api/tts", "text", "Typed words.");
        studio.awaitTurn("ai_caller:Rick", "Typed words");
        assertThat(api.send("POST", "/api/chat", "text", "Hello?").status()).isEqualTo(503);
    }
}
