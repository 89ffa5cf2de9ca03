package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.sound.Sound;

/** A running studio with a carrier in front of it: the steps that benchmarks and drills have in common. */
public record Stage(Carrier carrier, Api api, Events events) {
    /** A caller whose stream the studio has accepted. */
    public Call call(String from) {
        Call call = carrier.call(from).awaitConnected();
        events.awaitState("line/" + call.sid(), line -> line.path("connected").asBoolean());
        return call;
    }

    public Call callOnAir(String from) {
        Call call = call(from);
        api.post("/api/queue/take/" + call.sid());
        return call;
    }

    /** The call sids of those waiting, in order. */
    public List<String> queue() {
        return api.get("/api/queue").path("queue").findValuesAsText("call_sid");
    }

    /** These words in the studio's own voice. */
    public Sound speech(String text) {
        return Sound.fromWav(api.send("POST", "/api/voices/preview", "id", "piper", "text", text)
                        .ok()
                        .bytes())
                .trimmed();
    }

    /** The show's turns of this call. */
    public List<JsonNode> turns(Call call) {
        return Trees.list(api.get("/api/transcript").path("turns")).stream()
                .filter(turn -> turn.path("call_sid").asText().equals(call.sid()))
                .toList();
    }

    /** Makes an agent that says "Hello." and then waits for minutes, and returns its id. */
    public String patientAgent() {
        return api.post(
                        "/api/agents",
                        Map.of(
                                "name", "Drill",
                                "system_prompt", "You answer the phone.",
                                "first_message", "Hello.",
                                "idle_seconds", 300,
                                "max_call_seconds", 3600))
                .path("id")
                .asText();
    }

    /** A caller whom this agent answers. The lines are left open for the show, without the screener. */
    public Call callAgent(String agentId, String from) {
        api.post("/api/lines", "mode", "agent", "agent_id", agentId);
        try {
            return call(from);
        } finally {
            api.post("/api/lines", "mode", "show", "screener", false);
        }
    }

    /** How many of the show's turns of this call hold this word, which is given in lower case. */
    public long turnsWith(Call call, String word) {
        return turns(call).stream()
                .filter(turn ->
                        turn.path("text").asText().toLowerCase(Locale.ROOT).contains(word))
                .count();
    }

    /** The state and channel of each of these calls, by sid. */
    public Map<String, String> places(List<Call> calls) {
        Map<String, String> places = new HashMap<>();
        for (JsonNode line : api.get("/api/calls").path("calls")) {
            if (line.path("connected").asBoolean()) {
                places.put(
                        line.path("call_sid").asText(),
                        line.path("state").asText() + " " + line.path("channel").asText());
            }
        }
        places.keySet().retainAll(calls.stream().map(Call::sid).toList());
        return places;
    }

    /** How many of an agent's turns on this call have been played with these words, as the console has seen. */
    public long agentTurns(Call call, String words) {
        return events.seen("turn_ended").stream()
                .map(ended -> ended.path("turn"))
                .filter(turn -> turn.path("leg").asText().equals(call.sid())
                        && turn.path("role").asText().startsWith("agent:")
                        && turn.path("text").asText().contains(words))
                .count();
    }

    /** Says these words to an agent, and expects the stand-in's answer in sound. */
    public void expectAnswer(Call call, Sound words, Verdicts verdicts) {
        long answers = agentTurns(call, ModelStandIn.DEFAULT_REPLY);
        call.sayAndWait(words);
        Duration asked = call.heard().mark();
        verdicts.expect(
                "the agent answers aloud",
                () -> agentTurns(call, ModelStandIn.DEFAULT_REPLY) > answers
                        && call.heard().since(asked).loudness() > Sound.AUDIBLE_DB);
    }

    public Processes processes() {
        return new Processes(api);
    }
}
