package org.openlines.system.lines;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.BrowserLeg;

class LineHandlingTest extends LinesTest {
    @Test
    void holdsOrderNextAndLock() {
        Call plain = studio.call();
        Call screened = studio.call();
        Call priority = studio.call();
        act(screened, "hold", "hold", "screened");
        act(priority, "hold", "hold", "priority");
        assertThat(studio.queue()).containsExactly(priority.sid(), screened.sid(), plain.sid());
        act(plain, "move", "position", 2);
        assertThat(studio.queue()).containsExactly(priority.sid(), plain.sid(), screened.sid());

        assertThat(next()).isEqualTo(priority.sid());
        act(priority, "lock");
        assertThat(next()).isEqualTo(plain.sid());
        assertThat(next()).isEqualTo(screened.sid());
        assertThat(plain.awaitEnded().endedByStudio()).isTrue();
        awaitAnnouncement(screened, "on the air");

        assertThat(act(priority, "hold").has("channel")).isFalse();
        assertThat(studio.queue()).containsExactly(priority.sid());
    }

    @Test
    void aProducerScreensButNeitherAirsNorDropsWhoIsOnAir() {
        Api producer = studio.apiAs("producer");
        Call aired = studio.callOnAir();
        Call waiting = studio.call();

        for (String path : List.of(
                "/api/queue/take/" + waiting.sid(),
                "/api/queue/next",
                "/api/queue/drop/" + aired.sid(),
                "/api/calls/" + aired.sid() + "/hold",
                "/api/calls/" + aired.sid() + "/voicemail",
                "/api/calls/" + aired.sid() + "/block")) {
            assertThat(producer.send("POST", path).status()).as(path).isEqualTo(403);
        }
        String talkback = "/api/calls/" + waiting.sid() + "/talkback";
        assertThat(producer.send("POST", talkback, "leg", "host").status()).isEqualTo(403);
        assertThat(producer.post(talkback).at("/path/peer").asText()).startsWith("producer-");
        producer.post("/api/queue/drop/" + waiting.sid());
        waiting.awaitEnded();
        assertThat(aired.ended()).isFalse();
    }

    @Test
    void aCallerIsKnownInTheNextShowAndAWithheldOneNever() {
        String number = studio.newNumber();
        for (Call first : List.of(callFrom(number), callFrom("Anonymous"))) {
            api.patch("/api/calls/" + first.sid(), "name", "=1+1", "topic", "Bees, \"wild\" ones");
            first.hangUp();
            studio.awaitState(first.sid(), "ended");
        }
        String show = api.post("/api/session/reset").path("ended").asText();
        assertThat(api.send("GET", "/api/shows/" + show + "/calls.csv").ok().text())
                .contains("'" + number + ",'=1+1,,\"Bees, \"\"wild\"\" ones\"");
        assertThat(api.get("/api/shows/" + show).has("ended_at")).isTrue();

        Call again = callFrom(number);
        JsonNode card = studio.awaitLine(
                        again.sid(), line -> line.at("/card/earlier_calls").asInt() == 1)
                .path("card");
        assertThat(card.path("name").asText()).isEqualTo("=1+1");
        assertThat(api.get("/api/people/" + card.path("person_id").asText())
                        .at("/calls/0/topic")
                        .asText())
                .startsWith("Bees");
        Call withheld = callFrom("Anonymous");
        assertThat(api.get("/api/calls/" + withheld.sid()).at("/card/named").asBoolean())
                .isFalse();
        assertThat(api.send("POST", "/api/calls/" + withheld.sid() + "/block").status())
                .isEqualTo(409);
    }

    @Test
    void blockingTurnsNewCallersAwayAndSparesThoseWhoHold() {
        Call holding = studio.call();
        Call pest = studio.call();
        act(pest, "block");
        JsonNode entry = awaitListed(
                "/api/blocklist",
                "numbers",
                listed -> listed.path("phone").asText().equals(pest.from()));
        studio.undoLater(() -> api.delete("/api/blocklist/" + entry.path("id").asText()));
        pest.awaitEnded();
        studio.twilio().call(pest.from()).awaitTold("can't take your call");

        api.post("/api/lines/block-all");
        studio.twilio().call(studio.newNumber()).awaitTold("lines are busy");
        assertThat(studio.queue()).containsExactly(holding.sid());
    }

    @Test
    void theWaitingRoomTalksUntilOneIsTaken() {
        api.post("/api/lines", "waiting_room", true);
        BrowserLeg host = studio.host();
        Call first = studio.call();
        Call second = studio.call();
        first.hum(TONE_A);
        second.hum(TONE_B);
        first.heard().awaitTone(TONE_B);
        second.heard().awaitTone(TONE_A);

        studio.take(first);
        host.heard().awaitTone(TONE_A);
        assertThat(host.heard().all().peakLevel(TONE_B)).isLessThan(Sound.AUDIBLE_DB);
        first.heard().awaitNoTone(TONE_B);
    }

    @Test
    void theScheduleDecidesWhoAnswersAndABadOneIsRefusedByField() {
        JsonNode before = api.get("/api/lines/schedule");
        studio.undoLater(() -> api.put("/api/lines/schedule", before));
        List<String> week = List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
        Function<String, List<JsonNode>> allDayFrom =
                from -> List.of(Trees.object("days", week, "from", from, "to", "00:00", "mode", "closed"));

        assertThat(api.send("PUT", "/api/lines/schedule", "enabled", true, "slots", allDayFrom.apply("7pm"))
                        .json()
                        .path("errors")
                        .has("slots[0].from"))
                .isTrue();
        api.put(
                "/api/lines/schedule",
                "enabled",
                true,
                "slots",
                allDayFrom.apply("00:00"),
                "otherwise",
                Map.of("mode", "show"));

        studio.awaitState(studio.call().sid(), "voicemail");
    }

    @Test
    void anEndedShowCanBeRenamedAndDeleted() {
        api.post("/api/session/reset");
        String show = "/api/shows/" + api.get("/api/session").path("id").asText();
        String name = "Q&A <Live> \"Zoë\"";
        api.patch(show, "name", name);
        events.awaitState("show", state -> state.path("name").asText().equals(name));
        assertThat(api.send("DELETE", show).status()).isEqualTo(409);

        api.post("/api/session/reset");
        api.delete(show);
        assertThat(api.send("GET", show).status()).isEqualTo(404);
    }

    private String next() {
        return api.post("/api/queue/next").at("/caller/call_sid").asText();
    }
}
