package org.openlines.system.carriers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.SystemTest;

/** Agents on a server with no speech models: Twilio speaks and listens, by ConversationRelay or by Gather and Say. */
class CarrierSpeechTest extends SystemTest {
    private static final String GREETING = "Hello, this is the front desk.";

    @ParameterizedTest
    @ValueSource(strings = {"relay", "gather"})
    void anAgentTalksUsesItsToolsAndHangsUpAfterTheWholeGoodbye(String speech) {
        String message = "Call me about order " + studio.newNumber().substring(8);
        model.when("front desk", "opening hours", Reply.say("We open at nine & close at five."));
        model.when("front desk", "leave a message", Reply.tool("take_message", "message", message));
        model.when(Chat::afterTool, Reply.say("I have noted that."));
        model.when(
                "front desk",
                "that is all",
                Reply.say("Thank you for calling, and goodbye for now.").andTool("hang_up"));
        Call call = callAgent(speech).awaitTold(GREETING);

        call.speak("What are your opening hours?");
        call.awaitTold("We open at nine & close at five.");
        call.speak("I want to leave a message.");
        call.awaitTold("I have noted that.");
        call.speak("That is all.");

        assertThat(call.awaitEnded().endedByStudio()).isTrue();
        assertThat(call.told()).contains("Thank you for calling, and goodbye for now.");
        assertThat(call.streams()).isEqualTo(speech.equals("relay") ? 1 : 0);
        assertThat(model.await(chat -> chat.last().contains("That is all")).text())
                .contains(GREETING, "opening hours", "We open at nine");
        JsonNode taken = Trees.list(api.get("/api/agents/messages").path("messages")).stream()
                .filter(one -> one.path("call_sid").asText().equals(call.sid()))
                .findFirst()
                .orElseThrow();
        api.delete("/api/agents/messages/" + taken.path("id").asText());
        assertThat(taken.path("text").asText()).contains(message);
    }

    @Test
    void anInterruptionTrimsHistoryToWhatWasHeard() {
        model.when(
                "front desk",
                "the history",
                Reply.say("Our founder was a baker. " + "Then many years went by. ".repeat(8)
                        + "Finally came the submarine."));
        Call call = callAgent("relay").awaitTold(GREETING);
        call.speak("Tell me the history.");
        call.awaitTold("a baker. Then");

        call.speak("Sorry, where do I park?");

        Chat next = model.await(chat -> chat.last().contains("where do I park"));
        assertThat(next.text()).contains("Our founder was a baker").doesNotContain("submarine");
        assertThat(call.awaitTold(ModelStandIn.DEFAULT_REPLY).told()).doesNotContain("submarine");
    }

    private Call callAgent(String speech) {
        String id = api.post(
                        "/api/agents",
                        "name",
                        "Front desk",
                        "system_prompt",
                        "You are the front desk.",
                        "first_message",
                        GREETING,
                        "speech",
                        speech)
                .path("id")
                .asText();
        studio.undoLater(() -> {
            api.post("/api/lines", "mode", "show");
            Wait.until(
                    "the agent to be deleted",
                    () -> api.send("DELETE", "/api/agents/" + id).status() == 204);
        });
        api.post("/api/lines", "mode", "agent", "agent_id", id, "speech", speech);
        return studio.twilio().call(studio.newNumber());
    }
}
