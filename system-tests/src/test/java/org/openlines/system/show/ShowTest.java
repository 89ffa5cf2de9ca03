package org.openlines.system.show;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Party;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.Device;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SideBySide;
import org.openlines.system.harness.SystemTest;

/** From a call arriving to it ending, judged by the audio itself. */
class ShowTest extends SystemTest {
    /** Room for a phone codec's own noise, and far below anything audible. */
    private static final double ABSENT_DB = -65;

    @Test
    void hostAndCallersHearEachOtherAndNobodyHearsThemselves() {
        BrowserLeg host = studio.host();
        Call first = studio.callOnAir();
        Call second = studio.callOnAir();
        Call holding = studio.call();
        Map<Party, Double> voices = Map.of(host, TONE_A, first, TONE_B, second, TONE_C);
        voices.forEach(Party::hum);
        holding.hum(TONE_D);

        SideBySide.run(voices.keySet(), listener -> {
            double own = voices.get(listener);
            listener.heard()
                    .await(
                            "the others alone",
                            ofSeconds(1),
                            sound -> sound.level(own) < ABSENT_DB
                                    && sound.level(TONE_D) < ABSENT_DB
                                    && voices.values().stream()
                                            .filter(tone -> tone != own)
                                            .allMatch(sound::has));
        });
        // A voice has some sound at every pitch, so this is judged once the studio has said all that it has to say.
        String next = events.await(
                        "announce",
                        said -> said.path("call_sid").asText().equals(holding.sid())
                                && said.path("sentences").toString().contains("next"))
                .path("announcement_id")
                .asText();
        events.await("announced", said -> said.path("announcement_id").asText().equals(next));
        assertThat(voices.values()).noneMatch(holding.heard().next(ofSeconds(1))::has);
    }

    @Test
    void eachPartyIsAloneOnItsChannelAndAFreedChannelIsUsedAgain() {
        Device device = studio.device();
        studio.host().hum(TONE_A);
        Call first = studio.call();
        Call second = studio.call();
        first.hum(TONE_B);
        second.hum(TONE_C);

        assertThat(studio.take(first).path("channel").asInt()).isEqualTo(3);
        assertThat(studio.take(second).path("channel").asInt()).isEqualTo(4);
        assertChannels(device, Map.of(1, TONE_A, 3, TONE_B, 4, TONE_C));

        first.hangUp();
        studio.awaitState(first.sid(), "ended");
        Call third = studio.call();
        third.hum(TONE_D);
        assertThat(studio.take(third).path("channel").asInt()).isEqualTo(3);
        assertChannels(device, Map.of(1, TONE_A, 3, TONE_D, 4, TONE_C));
    }

    @Test
    void aPersonaOpensAndSaysTypedWordsWithNoModelAndAnswersAloudWithOne() {
        model.always(Reply.error(400));
        Call call = studio.callOnAir();
        String name = api.post("/api/call/"
                        + api.get("/api/callers").at("/callers/1/key").asText())
                .path("name")
                .asText();
        studio.awaitTurn("ai_caller:" + name, "");
        call.heard().awaitQuiet(ofMillis(600));

        api.post("/api/tts", "text", Phrases.MUSIC);

        call.heard().awaitSound();
        studio.awaitTurn("ai_caller:" + name, "music in the evening");

        model.reset();
        answersOnChannelTwoBeforeTheModelHasFinished(name, call);
    }

    private void answersOnChannelTwoBeforeTheModelHasFinished(String name, Call call) {
        call.heard().awaitQuiet(ofMillis(600));
        Device device = studio.device();
        Duration from = call.heard().mark();
        // The tail of the reply is held back for longer than the first sentence takes to be heard.
        model.when(
                "",
                "where does she work",
                Reply.say(Phrases.HOSPITAL + " " + "It is a bit of a way to go.")
                        .paced(ofMillis(250)));

        CompletableFuture<JsonNode> answer =
                CompletableFuture.supplyAsync(() -> api.post("/api/chat", "text", "Where does she work?"));

        call.heard().awaitSound();
        device.channel(2).awaitSound();
        assertThat(answer.join().path("text").asText()).contains("hospital");
        studio.awaitTurn("ai_caller:" + name, "hospital");
        assertThat(device.channel(3).all().loudness()).isLessThan(ABSENT_DB);

        Sound heard = call.heard().since(from).trimmed();
        api.post("/api/hangup");
        call.say(heard.slice(Duration.ZERO, ofSeconds(4)));
        studio.awaitTurn(call.sid(), "hospital");
    }

    @Test
    void hangingUpFromEitherSideFreesEverything() {
        Call leaves = studio.callOnAir();
        Call dropped = studio.call();
        Call cutOff = studio.call();
        String name = studio.take(cutOff).path("name").asText();

        leaves.hangUp();
        assertThat(api.post("/api/queue/drop/" + dropped.sid()).path("status").asText())
                .isEqualTo("dropped");
        JsonNode answer = api.post("/api/hangup/real");

        assertThat(answer).isEqualTo(Trees.object("status", "disconnected", "caller", name));
        assertThat(dropped.awaitEnded().endedByStudio()).isTrue();
        assertThat(cutOff.awaitEnded().endedByStudio()).isTrue();
        studio.awaitState(leaves.sid(), "ended");
        assertThat(studio.queue()).isEmpty();
        assertThat(api.send("POST", "/api/hangup/real").status()).isEqualTo(400);
        assertThat(api.send("POST", "/api/queue/take/" + leaves.sid()).status()).isEqualTo(404);
        assertThat(studio.take(studio.call()).path("channel").asInt()).isEqualTo(3);
    }

    private static void assertChannels(Device device, Map<Integer, Double> expected) {
        expected.forEach((channel, tone) -> device.channel(channel).awaitTone(tone));
        device.channel(1).next(ofSeconds(1));
        for (int channel = 1; channel <= Device.CHANNELS; channel++) {
            Sound sound = device.channel(channel).last(ofSeconds(1));
            for (double tone : List.of(TONE_A, TONE_B, TONE_C, TONE_D)) {
                if (expected.getOrDefault(channel, 0.0) == tone) {
                    assertThat(sound.level(tone))
                            .as("%s Hz on channel %d", tone, channel)
                            .isGreaterThan(Sound.AUDIBLE_DB);
                } else {
                    assertThat(sound.level(tone))
                            .as("%s Hz on channel %d", tone, channel)
                            .isLessThan(ABSENT_DB);
                }
            }
        }
    }
}
