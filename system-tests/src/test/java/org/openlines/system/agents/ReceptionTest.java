package org.openlines.system.agents;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.Phrases;

class ReceptionTest extends AgentTest {
    private static final String GOODBYE = "Thank you for calling, and have a wonderful afternoon.";

    @Test
    void callersAreHeardSideBySide() {
        // Made and cached now: a preview waits behind the speech of live calls.
        Stream.of(Phrases.HOSPITAL, Phrases.MUSIC, Phrases.GARDEN).forEach(studio::speech);
        together(this::remembersOnlyTheSameCaller, this::menuByVoice, this::menuOffersKeysAfterTwoMisses);
    }

    @Test
    void callersAreHandedOnSideBySide() {
        together(
                this::transferIsAccepted,
                this::transferIsDeclined,
                this::ownerAnswersInTimeAndLate,
                this::failingModelLeadsToVoicemail);
    }

    @Test
    void invalidSettingsAreNamedOneByOne() {
        var refusal = api.send(
                "POST",
                "/api/agents",
                "name",
                " ",
                "idle_seconds",
                1,
                "tools",
                List.of("rm"),
                "speech",
                "loud",
                "provider",
                "x");

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.json().path("errors").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("name", "system_prompt", "idle_seconds", "tools[0]", "speech", "provider");
    }

    private void remembersOnlyTheSameCaller() {
        String agent = agent(
                "Memory",
                "first_message",
                "Hello.",
                "tools",
                List.of("hang_up", "take_message", "store_conversation", "recall_conversation"));
        when(
                "Memory",
                "hospital",
                Reply.tool("store_conversation", "notes", "Mother is a surgeon")
                        .andTool("take_message", "message", "Ring the ward"));
        when("Memory", "message is saved", Reply.say(GOODBYE).andTool("hang_up"));
        String number = studio.newNumber();
        Call first = ring(agent, number);
        awaitSaid(first, "Hello");
        Duration mark = first.heard().mark();
        first.say(studio.speech(Phrases.HOSPITAL));

        assertThat(first.awaitEnded().endedByStudio()).isTrue();
        assertThat(awaitSaid(first, "Thank you")).isEqualTo(GOODBYE);
        JsonNode goodbye = events.await(
                "speech_played",
                played -> played.path("leg").asText().equals(first.sid())
                        && played.path("played_ms").asInt() > 2_000);
        assertThat(first.heard().since(mark).trimmed().length().toMillis())
                .as("the goodbye as it reached the caller's ear")
                .isGreaterThan(goodbye.path("played_ms").asInt() - 600);

        api.patch("/api/agents/" + agent, "first_message", "");
        when("Memory", "call is connected", Reply.tool("recall_conversation"));
        model.answer(
                chat -> chat.system().contains("Memory.") && chat.last().contains("surgeon"),
                chat -> Reply.say("Welcome back."));
        when("Memory", "no notes", Reply.say("We have not met."));
        Call again = ring(agent, number);
        Call stranger = ring(agent);
        awaitSaid(again, "Welcome back");
        awaitSaid(stranger, "We have not met");
        assertThat(awaitRequest("Memory", "no notes").text()).doesNotContain("surgeon", "hospital");

        JsonNode record = awaitField("/api/agent-calls/" + first.sid(), "summary", summary -> true);
        assertThat(record.path("outcome").asText()).isEqualTo("message_taken");
        assertThat(record.path("transcript").findValuesAsText("role"))
                .containsExactly("agent", "caller", "tool", "tool", "agent", "tool");
        assertThat(api.get("/api/agents/messages").toString()).contains("Ring the ward");
        assertThat(api.send("GET", record.path("recording").asText()).status()).isEqualTo(200);
    }

    private void menuByVoice() {
        Call call = ring(menuAgent("Voice"));
        awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.MUSIC));

        studio.awaitState(call.sid(), "holding");
        awaitOutcome(call, "queued_for_show");
    }

    private void menuOffersKeysAfterTwoMisses() {
        Call call = ring(menuAgent("Keys"));
        awaitSaid(call, "Hello");
        call.say(studio.speech(Phrases.GARDEN));
        awaitSaid(call, "catch that");
        call.press("9");
        awaitSaid(call, "press 2");
        call.press("2");

        studio.awaitState(call.sid(), "voicemail");
    }

    private void transferIsAccepted() {
        String number = studio.newNumber();
        Call call = ring(transferAgent("Accept", number));
        Call contact = studio.awaitCallTo(number);
        awaitSaid(contact, "About a parcel");
        contact.press("1");

        awaitOutcome(call, "transferred");
        call.hum(TONE_A);
        contact.hum(TONE_B);
        contact.heard().awaitTone(TONE_A);
        call.heard().awaitTone(TONE_B);
    }

    private void transferIsDeclined() {
        String number = studio.newNumber();
        when("Decline", "could not take the call", Reply.say("Can I take a message?"));
        Call call = ring(transferAgent("Decline", number));
        Call contact = studio.awaitCallTo(number);
        events.await("speech_began", began -> began.path("leg").asText().equals(contact.sid()));
        contact.press("2");

        contact.awaitEnded();
        awaitSaid(call, "take a message");
        assertThat(awaitRequest("Decline", "could not take").tools()).contains("take_message");
    }

    private void ownerAnswersInTimeAndLate() {
        String owner = studio.newNumber();
        String agent = agent("Ask", "tools", List.of("ask_owner"), "owner_phone", owner);
        when("Ask", "connected", Reply.tool("ask_owner", "question", "Open on Sunday?"));
        when("Ask", "Until noon", Reply.say("Until noon.").andTool("ask_owner", "question", "And on Monday?"));
        Call call = ring(agent);

        String first = awaitQuestion("Sunday");
        awaitSaid(call, "One moment");
        awaitText(owner, "Open on Sunday?");
        assertThat(answer(first, "Until noon")).isEqualTo("call");
        String second = awaitQuestion("Monday");
        call.hangUp();
        awaitOutcome(call, "caller_hung_up");
        assertThat(answer(second, "All day")).isEqualTo("text");
        awaitText(call.from(), "All day");
    }

    private void failingModelLeadsToVoicemail() {
        when("Broken", "", Reply.error(500));
        Call call = ring(agent("Broken"));

        awaitSaid(call, "trouble");
        studio.awaitState(call.sid(), "voicemail");
    }

    private String menuAgent(String name) {
        return agent(
                name,
                "first_message",
                "Hello.",
                "menu",
                List.of(
                        Trees.object("label", "the show", "phrases", List.of("music"), "action", "show_queue"),
                        Trees.object("label", "messages", "action", "voicemail")));
    }

    private String transferAgent(String name, String number) {
        when(name, "connected", Reply.tool("transfer", "to", "Sam", "briefing", "About a parcel."));
        return agent(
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
