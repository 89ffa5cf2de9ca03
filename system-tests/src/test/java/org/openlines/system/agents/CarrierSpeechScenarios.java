package org.openlines.system.agents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.SystemTest;

/** Agents on a server with no speech models: Twilio speaks and listens, by ConversationRelay or by Gather and Say. */
public abstract class CarrierSpeechScenarios extends SystemTest {
    private static final String GREETING = "Hello, this is the front desk.";

    private final Agents agents = new Agents(studio);

    @ParameterizedTest
    @ValueSource(strings = {"relay", "gather"})
    void anAgentTalksUsesItsToolsAndHangsUpAfterTheWholeGoodbye(String speech) {
        String message = "Call me about order " + studio.newNumber().substring(8);
        agents.when(speech, "opening hours", Reply.say("We open at nine & close at five."));
        agents.when(speech, "leave a message", Reply.tool("take_message", "message", message));
        model.when(chat -> Agents.isAsking(speech, chat) && chat.afterTool(), Reply.say("I have noted that."));
        agents.when(
                speech,
                "that is all",
                Reply.say("Thank you for calling, and goodbye for now.").andTool("hang_up"));
        Call call = callAgent(speech, speech).awaitTold(GREETING);

        call.speak("What are your opening hours?");
        call.awaitTold("We open at nine & close at five.");
        call.speak("I want to leave a message.");
        call.awaitTold("I have noted that.");
        call.speak("That is all.");

        assertThat(call.awaitEnded().endedByStudio()).isTrue();
        assertThat(call.told()).contains("Thank you for calling, and goodbye for now.");
        assertThat(call.streams()).isEqualTo(speech.equals("relay") ? 1 : 0);
        assertThat(agents.awaitRequest(speech, "That is all").text())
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
        agents.when(
                "History",
                "the history",
                Reply.say("Our founder was a baker. " + "Then many years went by. ".repeat(8)
                        + "Finally came the submarine."));
        Call call = callAgent("History", "relay").awaitTold(GREETING);
        call.speak("Tell me the history.");
        call.awaitTold("a baker. Then");

        call.speak("Sorry, where do I park?");

        Chat next = agents.awaitRequest("History", "where do I park");
        assertThat(next.text()).contains("Our founder was a baker").doesNotContain("submarine");
        assertThat(call.awaitTold(ModelStandIn.DEFAULT_REPLY).told()).doesNotContain("submarine");
    }

    private Call callAgent(String name, String speech) {
        return studio.ringAgent(agents.create(name, "first_message", GREETING, "speech", speech), studio.newNumber());
    }
}
