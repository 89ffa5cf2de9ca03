package org.openlines.system.agents;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Agents;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;

/** An agent that answers a call. */
public abstract class ReceptionScenarios extends SystemTest {
    private static final String GOODBYE = "Thank you for calling, and have a wonderful afternoon.";

    private final Agents agents = new Agents(studio);

    @AfterEach
    void hangUp() {
        agents.hangUp();
    }

    @Test
    void remembersOnlyTheSameCaller() {
        String agent = agents.create(
                "Memory",
                "first_message",
                "Hello.",
                "tools",
                List.of("hang_up", "take_message", "store_conversation", "recall_conversation"));
        agents.when(
                "Memory",
                "hospital",
                Reply.tool("store_conversation", "notes", "Mother is a surgeon")
                        .andTool("take_message", "message", "Ring the ward"));
        agents.when("Memory", "message is saved", Reply.say(GOODBYE).andTool("hang_up"));
        String number = studio.newNumber();
        Call first = agents.ring(agent, number);
        agents.awaitSaid(first, "Hello");
        Duration mark = first.heard().mark();
        first.say(studio.speech(Phrases.HOSPITAL));

        assertThat(first.awaitEnded().endedByStudio()).isTrue();
        assertThat(agents.awaitSaid(first, "Thank you")).isEqualTo(GOODBYE);
        JsonNode goodbye = events.await(
                "speech_played",
                played -> played.path("leg").asText().equals(first.sid())
                        && played.path("played_ms").asInt() > 2_000);
        assertThat(first.heard().since(mark).trimmed().length().toMillis())
                .as("the goodbye as it reached the caller's ear")
                .isGreaterThan(goodbye.path("played_ms").asInt() - 600);

        api.patch("/api/agents/" + agent, "first_message", "");
        agents.when("Memory", "call is connected", Reply.tool("recall_conversation"));
        model.answer(
                chat -> chat.system().contains("Memory.") && chat.last().contains("surgeon"),
                chat -> Reply.say("Welcome back."));
        agents.when("Memory", "no notes", Reply.say("We have not met."));
        Call again = agents.ring(agent, number);
        Call stranger = agents.ring(agent);
        agents.awaitSaid(again, "Welcome back");
        agents.awaitSaid(stranger, "We have not met");
        assertThat(agents.awaitRequest("Memory", "no notes").text()).doesNotContain("surgeon", "hospital");

        JsonNode record = agents.awaitField("/api/agent-calls/" + first.sid(), "summary", summary -> true);
        assertThat(record.path("outcome").asText()).isEqualTo("message_taken");
        assertThat(record.path("transcript").findValuesAsText("role"))
                .containsExactly("agent", "caller", "tool", "tool", "agent", "tool");
        assertThat(api.get("/api/agents/messages").toString()).contains("Ring the ward");
        assertThat(api.send("GET", record.path("recording").asText()).status()).isEqualTo(200);
    }

    @Test
    void menuByVoice() {
        Call call = agents.ring(menuAgent("Voice"));
        agents.awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.MUSIC));

        studio.awaitState(call.sid(), "holding");
        agents.awaitOutcome(call, "queued_for_show");
    }

    @Test
    void menuOffersKeysAfterTwoMisses() {
        Call call = agents.ring(menuAgent("Keys"));
        agents.awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.GARDEN));
        agents.awaitSaid(call, "catch that");
        call.press("9");
        agents.awaitSaid(call, "press 2");
        call.press("2");

        studio.awaitState(call.sid(), "voicemail");
    }

    @Test
    void transferIsAccepted() {
        String number = studio.newNumber();
        Call call = agents.ring(transferAgent("Accept", number));
        Call contact = studio.awaitCallTo(number);
        agents.awaitSaid(contact, "About a parcel");
        contact.press("1");

        agents.awaitOutcome(call, "transferred");
        call.hum(TONE_A);
        contact.hum(TONE_B);
        contact.heard().awaitTone(TONE_A);
        call.heard().awaitTone(TONE_B);
    }

    @Test
    void transferIsDeclined() {
        String number = studio.newNumber();
        agents.when("Decline", "could not take the call", Reply.say("Can I take a message?"));
        Call call = agents.ring(transferAgent("Decline", number));
        Call contact = studio.awaitCallTo(number);
        events.await("speech_began", began -> began.path("leg").asText().equals(contact.sid()));
        contact.press("2");

        contact.awaitEnded();
        agents.awaitSaid(call, "take a message");
        assertThat(agents.awaitRequest("Decline", "could not take").tools()).contains("take_message");
    }

    @Test
    void ownerAnswersInTimeAndLate() {
        String owner = studio.newNumber();
        String agent = agents.create("Ask", "tools", List.of("ask_owner"), "owner_phone", owner);
        agents.when("Ask", "connected", Reply.tool("ask_owner", "question", "Open on Sunday?"));
        agents.when("Ask", "Until noon", Reply.say("Until noon.").andTool("ask_owner", "question", "And on Monday?"));
        Call call = agents.ring(agent);

        String first = awaitQuestion("Sunday");
        agents.awaitSaid(call, "One moment");
        agents.awaitText(owner, "Open on Sunday?");
        assertThat(answer(first, "Until noon")).isEqualTo("call");
        String second = awaitQuestion("Monday");
        call.hangUp();
        agents.awaitOutcome(call, "caller_hung_up");
        assertThat(answer(second, "All day")).isEqualTo("text");
        agents.awaitText(call.from(), "All day");
    }

    @Test
    void failingModelLeadsToVoicemail() {
        agents.when("Broken", "", Reply.error(500));
        Call call = agents.ring(agents.create("Broken"));

        agents.awaitSaid(call, "trouble");
        studio.awaitState(call.sid(), "voicemail");
    }

    @Test
    void anAgentsCallIsRecordedWithEachSideOnItsOwnChannel() {
        Call call = agents.ring(agents.create("Recorded", "first_message", "Hello there."));
        events.await("speech_played", played -> played.path("leg").asText().equals(call.sid()));
        call.sayAndWait(Sound.tone(TONE_C, ofSeconds(1)).then(Sound.silence(ofSeconds(1))));

        ByteBuffer wav = ByteBuffer.wrap(api.send("GET", "/api/calls/" + call.sid() + "/recording")
                        .ok()
                        .bytes())
                .order(ByteOrder.LITTLE_ENDIAN);

        assertThat(channel(wav, 0).peakLevel(TONE_C)).isGreaterThan(Sound.TONE_DB - 3);
        assertThat(channel(wav, 1).loudness()).isGreaterThan(Sound.AUDIBLE_DB);
        assertThat(channel(wav, 1).peakLevel(TONE_C)).isLessThan(Sound.TONE_DB - 10);
    }

    private static Sound channel(ByteBuffer stereoWav, int channel) {
        short[] samples = new short[stereoWav.getInt(40) / 4];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = stereoWav.getShort(44 + 4 * i + 2 * channel);
        }
        return new Sound(samples, stereoWav.getInt(24));
    }

    private String menuAgent(String name) {
        return agents.create(
                name,
                "first_message",
                "Hello.",
                "menu",
                List.of(
                        Trees.object("label", "the show", "phrases", List.of("music"), "action", "show_queue"),
                        Trees.object("label", "messages", "action", "voicemail")));
    }

    private String transferAgent(String name, String number) {
        agents.when(name, "connected", Reply.tool("transfer", "to", "Sam", "briefing", "About a parcel."));
        return agents.create(
                name, "tools", List.of("transfer"), "contacts", List.of(Trees.object("name", "Sam", "phone", number)));
    }

    private String awaitQuestion(String words) {
        return events.await(
                        "open_question", open -> open.path("question").asText().contains(words))
                .path("id")
                .asText();
    }

    private String answer(String id, String answer) {
        return api.post("/api/questions/" + id + "/answer", "answer", answer)
                .path("delivered")
                .asText();
    }
}
