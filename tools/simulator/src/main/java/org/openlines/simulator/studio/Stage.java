package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.carrier.Carrier;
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

    public Processes processes() {
        return new Processes(api);
    }
}
