package org.openlines.system.episode;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;

/** Every record of a show agrees with what its audience heard, and with each correction. */
class AiredAccountTest extends SystemTest {
    private String show;

    @Test
    void dumpedOffRecordAndTypedWordsReachOnlyTheHost() {
        List.of(Phrases.WEATHER, Phrases.GARDEN, Phrases.HOSPITAL).forEach(studio::speech);
        Api viewer = studio.apiAs("viewer");
        Events watched = studio.closeLater(Events.open(viewer));
        beginShow();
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

        studio.awaitReturn("agent-service", studio.kill("agent-service"));
        api.post("/api/call/" + api.get("/api/callers").at("/callers/0/key").asText());
        api.post("/api/chat", "text", "Mention our sponsor.");
        api.post("/api/hangup");
        model.when("Summarise", "", Reply.error(400));
        caller.hangUp();
        studio.awaitState(caller.sid(), "ended");
        api.post("/api/session/reset");

        assertThat(export("notes.md")).contains("weather");
        assertThat(api.get(show + "/transcript").toString()).contains("garden", "hospital", "sponsor");
        for (String text : List.of(
                export("notes.md"),
                export("transcript.vtt"),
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

    @Test
    void aNameOrAWordIsCorrectedOnceForEveryRecordAndALastTurnIsWaitedFor() {
        Sound phrase = studio.speech(Phrases.WEATHER).trimmed();
        model.always(Reply.error(400));
        beginShow();
        Call caller = studio.call();
        api.patch("/api/calls/" + caller.sid(), "name", "Chivon", "place", "Cork", "topic", "The weather");
        studio.take(caller);
        caller.heard().next(ofMillis(500));
        caller.sayAndWait(phrase);
        caller.heard().next(ofMillis(300));
        api.post("/api/queue/drop/" + caller.sid());
        api.post("/api/session/reset");
        assertThat(export("transcript.txt")).contains("Chivon", "weather");

        api.post(show + "/transcript/rename", "leg", caller.sid(), "name", "Siobhán");
        api.post(show + "/transcript/replace", "find", "weather", "replace", "climate");

        for (String text :
                List.of(export("transcript.vtt"), export("chapters.json"), export("notes.md"), export("calls.csv"))) {
            assertThat(text).contains("Siobhán", "climate").doesNotContain("Chivon", "weather");
        }
        assertThat(export("notes.md")).contains("Siobhán said");
        assertThat(api.get(show + "/audio/info").findValuesAsText("name")).containsExactly("Siobhán");
        JsonNode person = api.get("/api/people?q=" + caller.from().substring(2)).at("/people/0");
        assertThat(person.path("name").asText()).isEqualTo("Siobhán");

        api.patch("/api/people/" + person.path("id").asText(), "name", "");
        assertThat(export("chapters.json")).contains("Caller in Cork").doesNotContain("null");
        Wait.until(
                () -> "the transcript to follow",
                Wait.USUAL,
                () -> export("transcript.txt").contains("] Caller: "));
    }

    @Test
    void aVoicemailIsInAShowAsFarAsItWasPlayedAndIsHeldAndErasedWithItsCaller() {
        Sound message = studio.speech(Phrases.GARDEN)
                .trimmed()
                .then(Sound.silence(ofSeconds(2)))
                .then(studio.speech(Phrases.HOSPITAL).trimmed());
        api.post("/api/lines", "mode", "closed");
        Call caller = studio.call();
        studio.awaitLine(caller.sid(), line -> line.at("/path/transcribed").asBoolean());
        caller.sayAndWait(message);
        caller.hangUp();
        String voicemail = "/api/voicemail/" + caller.sid();
        Wait.until(
                () -> "its words in " + api.get("/api/voicemail"),
                Wait.USUAL,
                () -> voicemailOf(caller).path("text").asText().contains("hospital"));
        byte[] whole = api.send("GET", voicemail + "/audio").ok().bytes();
        assertThat(api.withHeader("Range", "bytes=30-20000")
                        .send("GET", voicemail + "/audio")
                        .bytes())
                .isEqualTo(Arrays.copyOfRange(whole, 30, 20_001));

        beginShow();
        api.post(voicemail + "/play");
        studio.awaitTurn(caller.sid(), "garden");
        api.post("/api/voicemail/stop");
        api.post("/api/session/reset");
        assertThat(export("transcript.txt"))
                .containsIgnoringCase("There are many beautiful")
                .doesNotContain("morning", "[…]");

        String person = "/api/people/" + voicemailOf(caller).path("person_id").asText();
        api.post(person + "/legal-hold", "held", true);
        assertThat(api.send("DELETE", show).status()).isEqualTo(409);
        api.post(person + "/legal-hold", "held", false);

        api.delete(voicemail);
        assertThat(api.get("/api/transcript/calls/" + caller.sid()).findValuesAsText("source"))
                .containsOnly("voicemail");
        assertThat(api.post(person + "/erase").path("erased").asText()).isEqualTo("person");
        assertThat(api.get(show + "/transcript").path("turns")).isEmpty();
    }

    private JsonNode voicemailOf(Call caller) {
        return Trees.list(api.get("/api/voicemail").path("voicemail")).stream()
                .filter(message -> message.path("id").asText().equals(caller.sid()))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private void beginShow() {
        show = "/api/shows/" + api.post("/api/session/reset").at("/show/id").asText();
    }

    private String export(String file) {
        return api.send("GET", show + "/export/" + file).ok().text();
    }
}
