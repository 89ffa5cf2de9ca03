package org.openlines.system.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Chat;
import org.openlines.simulator.providers.ModelStandIn;
import org.openlines.simulator.providers.Reply;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.BrowserLeg;
import org.openlines.system.harness.SystemTest;

/** A host, a real caller and an AI caller, with no button pressed between their turns. */
class ThreeWayTest extends SystemTest {
    private static final String STORY = "Well, it all began last spring. My neighbor bought a very large trampoline,"
            + " and he put it right beside my kitchen window. Every morning he jumps on it for an hour, and he waves at"
            + " me each time that he comes up. I have tried curtains and I have tried letters. In the end I bought a"
            + " zeppelin.";

    @Test
    void personaIsInterruptedAndAnotherFollowsUpTheCall() {
        api.post("/api/session/ai-mode", "mode", "auto");
        api.patch("/api/personas/tony", "background", "Tony sells kites in Tulsa.", "opening", "Hello there.");
        studio.undoLater(() -> api.patch("/api/personas/tony", "background", "", "opening", ""));
        Sound toTony = studio.speech("Tony, can you tell me what you think about the weather?");
        Sound garden = studio.speech("Tony, do you like the beautiful flowers in my garden?");
        model.when("You are Tony", "Host: ", Reply.say("*clears throat* " + STORY));
        model.when("You are Tony", "Dave (caller): ", Reply.say("I love **flowers** too. 🌹"));
        model.when("Decide whether", "", Reply.say("NO"));
        model.when("Summarise", "Dave (caller): ", Reply.say("Dave called about his marigolds."));
        model.when("Pick the listener", "", Reply.say("""
                {"key": "carla", "background": "Carla lost a prize to those flowers.", "opening": "That garden is a fraud."}"""));
        BrowserLeg host = studio.host();
        Call dave = studio.callOnAir();
        api.patch("/api/calls/" + dave.sid(), "name", "Dave", "notes", "private-note-7");

        api.post("/api/call/tony");
        studio.awaitTurn("ai_caller:Tony", "Hello there");
        events.forget();
        host.say(toTony);
        events.await("persona_leg", leg -> leg.path("activity").asText().equals("speaking"));
        dave.heard().awaitSound();
        dave.heard().next(Duration.ofSeconds(3));
        dave.say(garden);

        String played = studio.awaitTurn("ai_caller:Tony", "Well").path("text").asText();
        assertThat(STORY).as("only what was played").startsWith(played).isNotEqualTo(played);
        Chat second = model.await(
                chat -> chat.system().contains("You are Tony") && chat.last().contains("Dave (caller): "));
        assertThat(second.system()).contains("sells kites in Tulsa", "host's mood");

        assertThat(second.text()).contains("Host: ", played).doesNotContain("zeppelin", "private-note-7");
        assertThat(studio.awaitTurn("ai_caller:Tony", "flowers").path("text").asText())
                .isEqualTo("I love flowers too.");

        api.post("/api/hangup");
        api.post("/api/session/auto-followup", "enabled", true);
        api.post("/api/hangup/real");
        events.await("follow_up", due -> due.path("based_on").asText().equals("Dave"));
        studio.awaitTurn("ai_caller:Carla", "That garden is a fraud");
        assertThat(api.post("/api/chat", "text", "Tell me more.").path("text").asText())
                .isEqualTo(ModelStandIn.DEFAULT_REPLY);
        assertThat(model.await(chat -> chat.system().contains("You are Carla")).system())
                .contains("lost a prize", "Dave, just now: Dave called about his marigolds.", "- Tony, ");
        Wait.until(
                "the cost to be counted",
                () -> api.get("/api/costs")
                        .path("calls")
                        .findValuesAsText("name")
                        .contains("Tony"));
    }
}
