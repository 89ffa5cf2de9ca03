package org.openlines.system.agents;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

/** Each scenario has an agent of its own, whose name is in its prompt, so that they can run side by side. */
abstract class AgentTest extends SystemTest {
    @BeforeEach
    final void makeRoom() {
        api.post("/api/lines", "max_concurrency", 20);
    }

    final String agent(String name, Object... fields) {
        ObjectNode body = Trees.object(fields).put("name", name).put("system_prompt", "Scenario " + name + ".");
        String id = api.post("/api/agents", body).path("id").asText();
        studio.undoLater(() -> {
            api.post("/api/lines", "mode", "show");
            api.delete("/api/agents/" + id);
        });
        return id;
    }

    final void when(String agentName, String inLastMessage, Reply reply) {
        model.when("Scenario " + agentName + ".", inLastMessage, reply);
    }

    final Chat awaitRequest(String agentName, String inLastMessage) {
        return model.await(chat -> chat.system().contains("Scenario " + agentName + ".")
                && chat.last().contains(inLastMessage));
    }

    final synchronized Call ring(String agentId, String from) {
        api.post("/api/lines", "mode", "agent", "agent_id", agentId);
        Call call = studio.call(Dialect.TWILIO, from);
        studio.awaitLine(
                call.sid(), line -> line.at("/assignment/agent_id").asText().equals(agentId));
        return call;
    }

    final Call ring(String agentId) {
        return ring(agentId, studio.newNumber());
    }

    /** Waits until the agent has played these words to the call, and returns all of that turn. */
    final String awaitSaid(Call call, String words) {
        return events.await(
                        "turn_ended",
                        ended -> ended.at("/turn/leg").asText().equals(call.sid())
                                && ended.at("/turn/role").asText().startsWith("agent:")
                                && ended.at("/turn/text").asText().contains(words))
                .at("/turn/text")
                .asText();
    }

    final JsonNode awaitField(String path, String field, Predicate<String> wanted) {
        return Wait.value(() -> field + " in " + api.send("GET", path), Wait.USUAL, () -> {
            Wait.sleep(Duration.ofMillis(250));
            return Optional.of(api.send("GET", path).json())
                    .filter(body ->
                            body.has(field) && wanted.test(body.path(field).asText()));
        });
    }

    final void awaitOutcome(Call call, String outcome) {
        awaitField("/api/agent-calls/" + call.sid(), "outcome", outcome::equals);
    }

    final void awaitText(String to, String words) {
        Wait.until(
                "a text with " + words,
                () -> studio.carriers().stream()
                        .flatMap(carrier -> carrier.api().texts().stream())
                        .anyMatch(text -> text.to().equals(to) && text.body().contains(words)));
    }

    static void together(Runnable... scenarios) {
        SideBySide.run(List.of(scenarios), Runnable::run);
    }
}
