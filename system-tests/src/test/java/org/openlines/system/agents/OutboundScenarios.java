package org.openlines.system.agents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Callee;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;

/** An agent that places a call. */
public abstract class OutboundScenarios extends SystemTest {
    private final Agents agents = new Agents(studio);

    @Test
    void isSteeredAndEnded() {
        String number = studio.newNumber();
        studio.carriers().forEach(carrier -> carrier.whenDialled(number, Callee.RINGS));
        agents.when("Steer", "", Reply.say("A table, please."));
        model.when("Make it for six", "", Reply.say("For six people."));
        String path = place(agents.create("Steer", "owner", "Ada"), number, "context", "She prefers the window.");
        agents.awaitField(path, "status", "ringing"::equals);
        Call call = studio.awaitCallTo(number);
        call.answer();

        assertThat(agents.awaitSaid(call, "Hello")).contains("an AI assistant calling for Ada");
        agents.awaitSaid(call, "A table");
        assertThat(agents.awaitRequest("Steer", "").system()).contains("Book a table", "She prefers the window.");
        assertThat(api.post(path + "/steer", "instruction", "Make it for six")
                        .path("status")
                        .asText())
                .isEqualTo("in_progress");
        agents.awaitSaid(call, "For six people");
        assertThat(api.get(path).path("transcript").toString()).contains("A table");
        assertThat(api.post(path + "/end").path("status").asText()).isEqualTo("cancelled");
        assertThat(call.awaitEnded().endedByStudio()).isTrue();
    }

    @Test
    void checksWhoAnswered() {
        String number = studio.newNumber();
        String agent = agents.create("Code", "first_message", "Your results are in.");
        JsonNode placed =
                api.post("/api/outbound", "to", number, "agent_id", agent, "task", "Tell them", "verify", true);
        Call call = studio.awaitCallTo(number);
        agents.awaitSaid(call, "six digit code");
        call.press(placed.path("code").asText().equals("111111") ? "222222" : "111111");
        agents.awaitSaid(call, "not the code");

        assertThat(api.get("/api/outbound/" + placed.path("id").asText()).toString())
                .doesNotContain("results", "\"code\"");
        call.press(placed.path("code").asText());
        agents.awaitSaid(call, "Your results are in");
        call.hangUp();
        agents.awaitField("/api/outbound/" + placed.path("id").asText(), "status", "completed"::equals);
    }

    @Test
    void leavesItsMessageOnAMachine() {
        String number = studio.newNumber();
        studio.carriers().forEach(carrier -> carrier.whenDialled(number, Callee.MACHINE));
        String path = place(agents.create("Machine", "voicemail_message", "Please ring us back."), number);
        Call call = studio.awaitCallTo(number);

        assertThat(agents.awaitSaid(call, "Hello")).endsWith("Please ring us back.");
        call.awaitEnded();
        agents.awaitField(path, "outcome", "left_message"::equals);
    }

    @Test
    void stopsCallingWhenTold() {
        String number = studio.newNumber();
        String agent = agents.create("Stop", "first_message", "Good morning.");

        place(agent, number);
        Call call = studio.awaitCallTo(number);
        agents.awaitSaid(call, "Good morning");
        call.say(studio.speech(Phrases.STOP_CALLING));

        call.awaitEnded();
        agents.awaitOutcome(call, "opted_out");
        for (String refused : List.of(number, "911", "+19005550123")) {
            assertThat(api.send("POST", "/api/outbound", "to", refused, "agent_id", agent, "task", "Again")
                            .status())
                    .as(refused)
                    .isIn(400, 403);
        }
    }

    @Test
    void failsOnABusyLine() {
        String number = studio.newNumber();
        studio.carriers().forEach(carrier -> carrier.whenDialled(number, Callee.BUSY));

        JsonNode failed = agents.awaitField(place(agents.create("Busy"), number), "status", "failed"::equals);
        assertThat(failed.path("reason").asText()).contains("busy");
    }

    private String place(String agentId, String number, Object... more) {
        ObjectNode body =
                Trees.object(more).put("agent_id", agentId).put("to", number).put("task", "Book a table");
        return "/api/outbound/" + api.post("/api/outbound", body).path("id").asText();
    }
}
