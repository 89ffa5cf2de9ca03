package org.openlines.system.agents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Phrases;

class RestartTest extends AgentTest {
    @Test
    void historySurvivesARestartInMidCallAndGoesWhenThePersonIsErased() {
        when("Restart", "garden", Reply.say("Roses, I hope."));
        when("Restart", "weather", Reply.say("Rain is good for them."));
        Call call = ring(agent("Restart", "first_message", "Hello.", "idle_seconds", 120));
        Sound weather = studio.speech(Phrases.WEATHER);
        awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.GARDEN));
        awaitSaid(call, "Roses");
        String record = "/api/agent-calls/" + call.sid();
        Wait.until("the turn to be stored", () -> api.get(record).toString().contains("Roses"));

        studio.awaitReturn("agent-service", studio.kill("agent-service"));
        awaitSaid(call, "lost you");
        call.say(weather);

        awaitSaid(call, "Rain is good");
        assertThat(awaitRequest("Restart", "weather").text()).contains("garden", "Roses, I hope.");

        call.hangUp();
        awaitOutcome(call, "caller_hung_up");
        JsonNode receipt = api.post("/api/calls/" + call.sid() + "/erase");
        assertThat(receipt.at("/services/agent-service/agent_calls").asInt())
                .as(receipt.toString())
                .isEqualTo(1);
        assertThat(api.send("GET", record).status()).isEqualTo(404);
    }
}
