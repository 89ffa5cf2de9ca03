package org.openlines.bench.reply;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Usage;
import org.openlines.simulator.studio.Api;

/** Open Lines with an agent on the line. Each seat has an agent of its own, so that its prompt names the line. */
final class AgentSide implements Side, AutoCloseable {
    static final int MOST_CALLS = 100;

    private final BenchStudio studio;
    private final Api api;
    private final StandIns standIns;
    private final Usage usage;
    private final Map<String, String> agents = new HashMap<>();
    private Speech inUse = Speech.LOCAL;

    AgentSide(BenchStudio studio, StandIns standIns) {
        this.studio = studio;
        this.api = studio.api();
        this.standIns = standIns;
        usage = studio.usage();
        standIns.answerOn(studio.model());
        api.post("/api/lines", "max_concurrency", MOST_CALLS);
    }

    static String voice(Speech speech) {
        return speech == Speech.LOCAL ? "piper:" + Speech.PIPER_VOICE : "server:" + Speech.HOSTED_VOICE;
    }

    @Override
    public String name() {
        return "Open Lines";
    }

    @Override
    public Line dial(Speech speech, int seat) {
        use(speech);
        String mark = "This is desk " + seat + " of " + speech + " Open Lines.";
        String agent = agents.computeIfAbsent(mark, ignored -> newAgent(speech, mark));
        api.post("/api/lines", "mode", "agent", "agent_id", agent);
        Line line = new Line(studio.carrier().call(studio.newNumber()));
        standIns.connect(mark, line);
        studio.events()
                .awaitState(
                        "line/" + line.sid(),
                        state -> state.path("connected").asBoolean()
                                && state.at("/assignment/agent_id").asText().equals(agent));
        return line;
    }

    @Override
    public Usage usage() {
        return usage;
    }

    @Override
    public OptionalDouble turnEndMillis(Turn turn) {
        Instant speechEnd = Instant.now().minusNanos(System.nanoTime() - turn.speechEnd());
        return studio.events().all().stream()
                .filter(message -> message.path("type").asText().equals("turn_ended"))
                .filter(message -> !message.at("/data/turn/role").asText().matches("(agent|ai_caller):.*"))
                .mapToDouble(message -> (double) Duration.between(
                                speechEnd, Instant.parse(message.path("time").asText()))
                        .toMillis())
                .filter(millis -> millis >= 0 && millis <= turn.replyMillis())
                .max();
    }

    /** Changes providers as the console's settings do, which saves a second start of the studio. */
    void use(Speech speech) {
        if (speech != inUse) {
            inUse = speech;
            String url = speech == Speech.HOSTED ? standIns.speechUrl().toString() : "";
            for (String job : List.of("stt", "tts")) {
                api.put("/api/providers/" + job + "/server", "url", url);
            }
        }
    }

    /** Leaves an attached studio fit for the next run. */
    @Override
    public void close() {
        use(Speech.LOCAL);
        api.post("/api/lines", "mode", "show");
        agents.values().forEach(agent -> api.send("DELETE", "/api/agents/" + agent));
    }

    private String newAgent(Speech speech, String mark) {
        Map<String, Object> agent = Map.of(
                "name",
                "Robin " + agents.size(),
                "system_prompt",
                Side.prompt(mark),
                "first_message",
                GREETING,
                "voice",
                voice(speech),
                "idle_seconds",
                300,
                "max_call_seconds",
                3_600);
        return api.post("/api/agents", agent).path("id").asText();
    }
}
