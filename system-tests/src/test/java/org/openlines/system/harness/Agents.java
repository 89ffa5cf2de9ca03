package org.openlines.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;

/** Steps for scenarios with agents. Each has an agent of its own, named in its prompt, so they can run side by side. */
public final class Agents {
    private final Studio studio;
    private final Api api;
    private final Events events;
    private final ModelStandIn model;
    private final List<Call> calls = new CopyOnWriteArrayList<>();

    public Agents(Studio studio) {
        this.studio = studio;
        api = studio.api();
        events = studio.events();
        model = studio.model();
    }

    /** Returns the id of a new agent, which is deleted when the test ends. */
    public String create(String name, Object... fields) {
        api.post("/api/lines", "max_concurrency", 20);
        ObjectNode body = Trees.object(fields).put("name", name).put("system_prompt", "Scenario " + name + ".");
        String id = api.post("/api/agents", body).path("id").asText();
        studio.undoLater(() -> Wait.until(
                "the agent to be free",
                () -> api.send("DELETE", "/api/agents/" + id).status() == 204));
        return id;
    }

    public void when(String agentName, String inLastMessage, Reply reply) {
        model.when("Scenario " + agentName + ".", inLastMessage, reply);
    }

    public static boolean isAsking(String agentName, Chat chat) {
        return chat.system().contains("Scenario " + agentName + ".");
    }

    public Chat awaitRequest(String agentName, String inLastMessage) {
        return model.await(chat -> isAsking(agentName, chat) && chat.last().contains(inLastMessage));
    }

    /** Ends the calls made by {@link #ring}, which would otherwise be listened to while other scenarios run. */
    public void hangUp() {
        calls.forEach(Call::hangUp);
    }

    public Call ring(String agentId, String from) {
        Call call = studio.awaitConnected(studio.ringAgent(agentId, from));
        calls.add(call);
        studio.awaitLine(
                call.sid(), line -> line.at("/assignment/agent_id").asText().equals(agentId));
        return call;
    }

    public Call ring(String agentId) {
        return ring(agentId, studio.newNumber());
    }

    /** Waits until the agent has played these words to the call, and returns all of that turn. */
    public String awaitSaid(Call call, String words) {
        return events.await(
                        "turn_ended",
                        ended -> ended.at("/turn/leg").asText().equals(call.sid())
                                && ended.at("/turn/role").asText().startsWith("agent:")
                                && ended.at("/turn/text").asText().contains(words))
                .at("/turn/text")
                .asText();
    }

    public JsonNode awaitField(String path, String field, Predicate<String> wanted) {
        return Wait.value(() -> field + " in " + api.send("GET", path), Wait.USUAL, () -> {
            Wait.sleep(Duration.ofMillis(250));
            return Optional.of(api.send("GET", path).json())
                    .filter(body ->
                            body.has(field) && wanted.test(body.path(field).asText()));
        });
    }

    public void awaitOutcome(Call call, String outcome) {
        awaitField("/api/agent-calls/" + call.sid(), "outcome", outcome::equals);
    }

    public void awaitText(String to, String words) {
        Wait.until(
                "a text with " + words,
                () -> studio.carriers().stream()
                        .flatMap(carrier -> carrier.api().texts().stream())
                        .anyMatch(text -> text.to().equals(to) && text.body().contains(words)));
    }

    public void assertCapacity(int active, int waiting) {
        JsonNode health = studio.anonymous().get("/health");
        assertThat(List.of(
                        health.path("activeCalls").asInt(),
                        health.path("callsInQueue").asInt()))
                .containsExactly(active, waiting);
    }
}
