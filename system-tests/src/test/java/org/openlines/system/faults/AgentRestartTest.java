package org.openlines.system.faults;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.FaultTest;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SharedKill;

class AgentRestartTest extends FaultTest {
    /** The two scenarios say different words, since one of them reads every request to the model. */
    @Test
    void aCallsHistoryIsKeptAndWhatTheAudienceMissedStaysOutOfPrompts() {
        String show =
                "/api/shows/" + api.post("/api/session/reset").at("/show/id").asText();

        SharedKill.run(
                studio,
                "agent-service",
                List.of(
                        this::historySurvivesInMidCallAndGoesWhenThePersonIsErased,
                        kill -> dumpedOffRecordAndTypedWordsReachOnlyTheHost(show, kill)));
    }

    private void historySurvivesInMidCallAndGoesWhenThePersonIsErased(SharedKill agentService) {
        Agents agents = new Agents(studio);
        agents.when("Restart", "music", Reply.say("Jazz, I hope."));
        agents.when("Restart", "question", Reply.say("Go right ahead."));
        Call call = agents.ring(agents.create("Restart", "first_message", "Hello.", "idle_seconds", 120));
        Sound question = studio.speech(Phrases.QUESTION);
        agents.awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.MUSIC));
        agents.awaitSaid(call, "Jazz");
        String record = "/api/agent-calls/" + call.sid();
        Wait.until("the turn to be stored", () -> api.get(record).toString().contains("Jazz"));

        agentService.kill();
        agentService.awaitReturn();
        agents.awaitSaid(call, "lost you");
        call.say(question);

        agents.awaitSaid(call, "Go right ahead");
        assertThat(agents.awaitRequest("Restart", "question").text()).contains("music", "Jazz, I hope.");

        call.hangUp();
        agents.awaitOutcome(call, "caller_hung_up");
        JsonNode receipt = api.post("/api/calls/" + call.sid() + "/erase");
        assertThat(receipt.at("/services/agent-service/agent_calls").asInt())
                .as(receipt.toString())
                .isEqualTo(1);
        assertThat(api.send("GET", record).status()).isEqualTo(404);
    }

    private void dumpedOffRecordAndTypedWordsReachOnlyTheHost(String show, SharedKill agentService) {
        Api viewer = studio.apiAs("viewer");
        Events watched = studio.closeLater(Events.open(viewer));

        studio.undoLater(() -> api.post("/api/delay", "seconds", 0, "dump_seconds", 4));
        api.post("/api/delay", "seconds", 5, "dump_seconds", 5);
        Call caller = studio.callOnAir();
        events.awaitState("delay", delay -> delay.path("in_hand").asInt() == 5);
        caller.sayAndWait(studio.speech(Phrases.GARDEN).trimmed());
        caller.heard().next(ofMillis(400));
        api.post("/api/delay/dump");
        api.post("/api/delay", "seconds", 0);
        assertThat(studio.awaitTurn(caller.sid(), "garden").path("fate").asText())
                .isEqualTo("dumped");
        Sound dumpedAsRecorded =
                Sound.fromWav(api.send("GET", show + "/audio").ok().bytes());

        studio.undoLater(() -> api.post("/api/recording/resume"));
        api.post("/api/recording/pause");
        caller.sayAndWait(studio.speech(Phrases.HOSPITAL));
        assertThat(studio.awaitTurn(caller.sid(), "hospital").path("fate").asText())
                .isEqualTo("off_the_record");
        api.post("/api/recording/resume");
        caller.heard().next(ofMillis(500));
        caller.sayAndWait(studio.speech(Phrases.WEATHER));
        studio.awaitTurn(caller.sid(), "weather");

        agentService.kill();
        agentService.awaitReturn();
        api.post("/api/call/" + api.get("/api/callers").at("/callers/0/key").asText());
        api.post("/api/chat", "text", "Mention our sponsor.");
        api.post("/api/hangup");
        model.when("Summarise", "", Reply.error(400));
        caller.hangUp();
        studio.awaitState(caller.sid(), "ended");
        api.post("/api/session/reset");

        assertThat(export(show, "notes.md")).contains("weather");
        assertThat(api.get(show + "/transcript").toString()).contains("garden", "hospital", "sponsor");
        for (String text : List.of(
                export(show, "notes.md"),
                export(show, "transcript.vtt"),
                viewer.get(show + "/transcript").toString())) {
            assertThat(text).contains("weather").doesNotContain("garden", "hospital", "sponsor");
        }
        assertThat(model.requests().toString()).contains("weather").doesNotContain("garden", "hospital");
        assertThat(watched.all().toString()).doesNotContain("garden", "hospital", "sponsor");
        assertThat(viewer.get("/api/search?q=garden+or+hospital+or+weather").path("results"))
                .filteredOn(turn -> turn.path("leg").asText().equals(caller.sid()))
                .singleElement()
                .asString()
                .contains("weather");
        Sound forViewer = Sound.fromWav(viewer.send("GET", show + "/audio").ok().bytes());
        assertThat(dumpedAsRecorded.loudness()).isGreaterThan(Sound.AUDIBLE_DB);
        assertThat(forViewer.slice(Duration.ZERO, dumpedAsRecorded.length()).loudness())
                .isLessThan(-70);
    }

    private String export(String show, String file) {
        return api.send("GET", show + "/export/" + file).ok().text();
    }
}
