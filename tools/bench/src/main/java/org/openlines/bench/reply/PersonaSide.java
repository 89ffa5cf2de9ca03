package org.openlines.bench.reply;

import java.util.Map;
import java.util.OptionalDouble;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Usage;
import org.openlines.simulator.studio.Api;

/** Open Lines with the caller on air beside a persona, whose voice comes through the audio router. */
record PersonaSide(BenchStudio studio, AgentSide agent, StandIns standIns) implements Side {
    private static final String NAME = "Robin";

    @Override
    public String name() {
        return "Open Lines, persona";
    }

    @Override
    public Line dial(Speech speech, int seat) {
        agent.use(speech);
        Api api = studio.api();
        api.post("/api/lines", "mode", "show");
        api.post("/api/session/ai-mode", "mode", "auto");
        Map<String, String> persona = Map.of(
                "name",
                NAME,
                "gender",
                "female",
                "voice",
                AgentSide.voice(speech),
                "background",
                "Robin works for a chain of shops.",
                "opening",
                GREETING);
        String key = api.post("/api/personas", persona).path("key").asText();
        Line line = new Line(studio.callOnAir());
        standIns.connect("You are " + NAME + ", a caller", line);
        // "You are on air" comes first.
        line.awaitGreeting();
        api.post("/api/call/" + key);
        studio.events()
                .await("turn_ended", ended -> ended.at("/turn/role").asText().equals("ai_caller:" + NAME));
        line.afterHangUp(() -> {
            api.post("/api/hangup?key=" + key);
            api.send("DELETE", "/api/personas/" + key);
        });
        return line;
    }

    @Override
    public Usage usage() {
        return agent.usage();
    }

    @Override
    public OptionalDouble turnEndMillis(Turn turn) {
        return agent.turnEndMillis(turn);
    }
}
