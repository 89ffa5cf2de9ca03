package org.openlines.agent.offair.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openlines.agent.testing.ScriptedModel.tool;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.offair.outbound.AgentDialler;
import org.openlines.agent.offair.outbound.OutboundAgentCall;
import org.openlines.agent.offair.questions.OwnerQuestion;
import org.openlines.agent.offair.records.AgentCallOutcome;
import org.openlines.agent.testing.Scene;
import org.openlines.contracts.AgentState;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.LineRequests.Destination;
import org.openlines.contracts.LineState;
import org.openlines.contracts.SpeechEvent;

class AgentCallTest {
    private static final String ANN = "Ann";

    private final Scene scene = new Scene();

    @Test
    void theGoodbyeIsHeardWholeEvenIfTheCallerTalksOverIt() {
        scene.model.when("all", "Thank you very much for calling today.", tool("hang_up", "{}"));
        answer("{'first_message':'Hello.'}");
        scene.says(ANN, "That is all.");
        scene.pass(400);
        scene.says(ANN, "Bye now, thanks a lot.");
        assertThat(scene.fakes.moves).isEmpty();

        scene.pass(1_500);
        assertThat(scene.played()).containsExactly("Hello.", "Thank you very much for calling today.");
        assertThat(scene.fakes.moves).containsExactly(Destination.HANG_UP);
    }

    @Test
    void aGuessThatIsThrownAwayRunsNoTool() {
        scene.model.when("Tell him", "", tool("take_message", "{'message':'Half'}"));
        answer("{'first_message':'Hello.'}");
        scene.starts(ANN);
        scene.deliver(new HearingEvent.TurnLikely(scene.turn(ANN, "Tell him")));
        scene.pass(1_000);
        talk("No, never mind.");

        assertThat(scene.fakes.notes).isEmpty();
    }

    @Test
    void toolsThatItWasNotGivenOrCalledWronglyDoNothing() {
        scene.model.when(
                "", "", tool("press_keys", "{'digits':'1'}"), tool("hang_up", "{}"), tool("take_message", "{broken"));
        answer("{'tools':['take_message']}");
        scene.pass(10_000);

        assertThat(scene.model.last().history().get(0).tools())
                .extracting(HistoryEntry.Used::result)
                .containsExactly("There is no such tool.", "There is no such tool.", "Not done: message is required.");
        assertThat(scene.player.sent(CallCommand.PressKeys.class)).isEmpty();
        assertThat(scene.fakes.moves)
                .as("a model that only calls tools is given up")
                .containsExactly(Destination.VOICEMAIL);
    }

    @Test
    void itPressesKeys() {
        scene.model.when("", "", tool("press_keys", "{'digits':'1 2#'}"));
        answer("{'tools':['press_keys']}");

        assertThat(scene.player.sent(CallCommand.PressKeys.class))
                .containsExactly(new CallCommand.PressKeys(ANN, "12#"));
    }

    @Test
    void aWithheldNumberHasNoMemory() {
        scene.personId = null;
        scene.model.when("connected", "", tool("store_conversation", "{'notes':'Likes tea'}"));
        answer("{'tools':['store_conversation']}");

        assertThat(scene.fakes.notes).isEmpty();
        assertThat(scene.model.last().toString()).contains("nothing can be kept");
    }

    @Test
    void aCallThatMayNotBeKeptStoresNoWords() {
        scene.kept = false;
        answer("{}");
        talk("My secret.");
        scene.put(ANN, LineState.ENDED);
        scene.pass(5_000);

        assertThat(scene.fakes.records.get(ANN).toString())
                .contains("CALLER_HUNG_UP")
                .doesNotContain("secret");
    }

    @Test
    void silenceBringsTheIdlePromptTwiceAndThenTheEnd() {
        answer("{'first_message':'Hello.','idle_prompt':'Anyone?','idle_seconds':5}");
        scene.pass(25_000);

        assertThat(scene.played()).hasSize(4).containsSubsequence("Anyone?", "Anyone?");
        assertThat(outcome(ANN)).isEqualTo(AgentCallOutcome.IDLE);
    }

    @Test
    void theLongestCallEndsIt() {
        answer("{'max_call_seconds':20,'idle_seconds':60}");
        scene.pass(21_000);

        assertThat(outcome(ANN)).isEqualTo(AgentCallOutcome.TIME_LIMIT);
    }

    @Test
    void anEndPhraseEndsIt() {
        answer("{'first_message':'Hello.','end_phrases':['that is all']}");
        talk("Okay, that is all!");

        assertThat(scene.model.asked).isEmpty();
        assertThat(outcome(ANN)).isEqualTo(AgentCallOutcome.COMPLETED);
    }

    @Test
    void withNoModelOrNoSpeechTheCallerGetsVoicemail() {
        scene.model.present = false;
        answer("{'first_message':'Hello.'}");
        scene.model.present = true;
        scene.player.down = true;
        scene.put("Bob", LineState.WITH_AGENT);
        scene.pass(100);
        SpeechEvent.Say unsaid = scene.player.sent(SpeechEvent.Say.class).get(0);
        scene.deliver(new SpeechEvent.SpeechFailed("Bob", unsaid.utteranceId(), "no provider"));

        assertThat(scene.fakes.moves).containsExactly(Destination.VOICEMAIL, Destination.VOICEMAIL);
    }

    @Test
    void oneReplyThatIsLostIsAskedAboutAndTwoInARowEndInVoicemail() {
        answer("{'first_message':'Hello.','idle_seconds':300}");
        scene.player.down = true;
        talk("Are you open?");
        scene.player.down = false;
        scene.pass(15_000);
        assertThat(scene.played()).containsExactly("Hello.", AgentCall.LOST_YOU);
        assertThat(scene.fakes.moves).isEmpty();

        scene.player.down = true;
        talk("Are you open?");
        scene.pass(25_000);
        assertThat(scene.fakes.moves).containsExactly(Destination.VOICEMAIL);
    }

    @Test
    void theCallerWaitsTwoMinutesForTheOwnerAndIsRungBackWithALateAnswer() {
        scene.model.when("connected", "", tool("ask_owner", "{'question':'Open on Sunday?'}"));
        scene.model.when("No answer yet", "I will get back to you.");
        answer("{'tools':['ask_owner'],'late_answer':'callback'}");
        OwnerQuestion question = openQuestion();
        scene.pass(122_000);
        assertThat(scene.played())
                .startsWith(AgentToolRunner.FILLER, AgentToolRunner.STILL_WORKING)
                .endsWith("I will get back to you.");
        scene.put(ANN, LineState.ENDED);

        var delivered = scene.questions.answer(question, "Until noon.", Optional.of(scene.agent), Optional.empty());
        scene.answerOutbound("human");
        scene.pass(10_000);
        assertThat(delivered.join().delivered()).isEqualTo(OwnerQuestion.Delivery.CALLBACK);
        assertThat(scene.fakes.dialled.get(0).toCallSid()).isEqualTo(ANN);
        assertThat(scene.played()).last().asString().endsWith("Until noon.");
    }

    @Test
    void aResultThatComesDuringTheFillerIsStillTheLastThingThatTheModelIsTold() {
        scene.model.when("connected", "", tool("ask_owner", "{'question':'Open on Sunday?'}"));
        scene.model.when("Until noon", "Until noon, then.");
        scene.agent = Scene.agent("{'tools':['ask_owner']}");
        scene.put(ANN, LineState.WITH_AGENT);
        scene.pass(1_500);
        var unused = scene.questions.answer(openQuestion(), "Until noon", Optional.empty(), Optional.empty());
        scene.pass(3_000);

        assertThat(scene.played()).containsExactly(AgentToolRunner.FILLER, "Until noon, then.");
    }

    @Test
    void aContactWhoNeverPicksUpLeavesTheCallerWithTheAgent() {
        scene.model.when("connected", "", tool("transfer", "{'to':'Sam','briefing':'A parcel.'}"));
        answer("{'tools':['transfer'],'contacts':[{'name':'Sam Hill','phone':'212 555 0100'}]}");
        scene.pass(76_000);

        assertThat(scene.fakes.moves).containsExactly(Destination.MUSIC_ON, Destination.HANG_UP, Destination.MUSIC_OFF);
        assertThat(scene.model.last().toString()).contains("Offer to take a message");
    }

    @Test
    void threeWrongCodesEndTheCallBeforeItsBusinessIsTold() {
        place("123456");
        "111111222222333333"
                .chars()
                .forEach(key -> scene.deliver(new CallEvent.KeyPressed("out", Character.toString(key))));
        scene.pass(20_000);

        assertThat(scene.model.asked).isEmpty();
        assertThat(outcome("out")).isEqualTo(AgentCallOutcome.NOT_VERIFIED);
    }

    @Test
    void stopCallingIsHonouredButARequestForAnotherTimeIsNotMistakenForIt() {
        place(null);
        scene.says("out", "Don't call me before nine.");
        scene.pass(3_000);
        assertThat(scene.fakes.doNotCall).isEmpty();

        scene.says("out", "Stop calling me.");
        scene.pass(5_000);
        assertThat(scene.fakes.doNotCall).containsExactly("out");
        assertThat(outcome("out")).isEqualTo(AgentCallOutcome.OPTED_OUT);
        assertThat(scene.outboundCalls)
                .extracting(OutboundAgentCall::status)
                .containsExactly(
                        OutboundAgentCall.Status.INITIATED,
                        OutboundAgentCall.Status.IN_PROGRESS,
                        OutboundAgentCall.Status.COMPLETED);
    }

    @Test
    void anAnsweringMachineGetsTheMessageOnlyAfterItsBeep() {
        scene.agent = Scene.agent("{'voicemail_message':'Please ring back.'}");
        dial(null);
        scene.answerOutbound("machine_start");
        scene.pass(15_000);
        assertThat(scene.played()).isEmpty();

        scene.answerOutbound("machine_end_beep");
        scene.pass(10_000);

        assertThat(scene.played())
                .containsExactly("Hello, this is Robin, an AI assistant calling for the studio. Please ring back.");
        assertThat(outcome("out")).isEqualTo(AgentCallOutcome.LEFT_MESSAGE);
    }

    @Test
    void aFaxIsHungUpOnWithoutAWord() {
        scene.agent = Scene.agent("{'voicemail_message':'Please ring back.'}");
        dial(null);
        scene.answerOutbound("fax");
        scene.pass(1_000);

        assertThat(scene.played()).isEmpty();
        assertThat(outcome("out")).isEqualTo(AgentCallOutcome.MACHINE);
    }

    @Test
    void theRightCodeOpensTheTalk() {
        place("123456");
        "123456".chars().forEach(key -> scene.deliver(new CallEvent.KeyPressed("out", Character.toString(key))));
        scene.pass(6_000);

        assertThat(scene.played()).endsWith("Thank you.", "Fair enough.");
        assertThat(scene.model.last().system()).contains("Book a table");
    }

    @Test
    void aChoiceFromTheMenuLeadsToTalkAboutIt() {
        answer("{'first_message':'Hello.','menu':[{'label':'sales'},{'label':'voicemail','action':'voicemail'}]}");
        assertThat(scene.fakes.records.get(ANN).talking()).isFalse();

        talk("Sales, please.");

        assertThat(scene.played()).containsExactly("Hello.", "Fair enough.");
        assertThat(scene.model.last().system()).contains("The caller chose \"sales\"");
        assertThat(scene.fakes.records.get(ANN).talking()).isTrue();
    }

    @Test
    void aRestartTakesTheCallUpWithItsHistoryAndItsDeadline() {
        answer("{'first_message':'Hello.','max_call_seconds':30,'idle_seconds':300}");
        talk("My roof leaks.");

        scene.restart();
        scene.pass(6_000);
        assertThat(scene.played()).containsExactly("Hello.", "Fair enough.", AgentCall.LOST_YOU);
        talk("It still does.");
        assertThat(scene.model.last().history()).contains(HistoryEntry.heard("My roof leaks."));

        scene.pass(17_000);
        assertThat(outcome(ANN)).isEqualTo(AgentCallOutcome.TIME_LIMIT);
    }

    @Test
    void aCallerWhoLeftAMessageIsRecordedSoAndSummarised() {
        scene.model.when("Tell him", "", tool("take_message", "{'message':'Ring Ann'}"));
        scene.model.when("Summarise", "Ann left a message.");
        answer("{'first_message':'Hello.'}");
        talk("Tell him to ring me.");

        scene.put(ANN, LineState.ENDED);
        scene.pass(3_000);

        assertThat(scene.fakes.records.get(ANN).outcome()).isEqualTo(AgentCallOutcome.MESSAGE_TAKEN);
        assertThat(scene.fakes.records.get(ANN).summary()).isEqualTo("Ann left a message.");
    }

    private OwnerQuestion openQuestion() {
        String id = scene.player.sent(AgentState.OpenQuestion.class).get(0).id();
        return scene.questions.open(id).orElseThrow();
    }

    private void answer(String agent) {
        scene.agent = Scene.agent(agent);
        scene.put(ANN, LineState.WITH_AGENT);
        scene.pass(2_000);
    }

    private void place(String code) {
        dial(code);
        scene.answerOutbound("human");
        scene.pass(8_000);
    }

    private void dial(String code) {
        var brief = new OutboundAgentCall.Brief("Book a table", null, code, null, null);
        var unused = scene.dialler.place(
                scene.agent, new AgentDialler.Target("+12125550100", null, null), brief, answered -> {});
    }

    private void talk(String text) {
        scene.says(ANN, text);
        scene.pass(3_000);
    }

    private AgentCallOutcome outcome(String sid) {
        assertThat(scene.fakes.moves).containsExactly(Destination.HANG_UP);
        scene.put(sid, LineState.ENDED);
        return scene.fakes.records.get(sid).outcome();
    }
}
