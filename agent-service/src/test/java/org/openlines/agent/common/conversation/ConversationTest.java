package org.openlines.agent.common.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.agent.testing.FakeSpeechPlayer;
import org.openlines.agent.testing.Scene;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Turn;

class ConversationTest {
    private static final String HOST = Legs.HOST;
    private static final String LONG = "Aaa bbb ccc ddd eee fff ggg hhh iii jjj.";

    private final Scene scene = withTonyOnAir();

    @Test
    void theReplyIsVoicedBeforeTheTurnIsCertainAndPlayedOnlyAfter() {
        scene.starts(HOST);
        Turn turn = scene.turn(HOST, "How are you?");
        scene.deliver(new HearingEvent.TurnLikely(turn));
        scene.pass(2_000);

        assertThat(scene.player.sent(SpeechEvent.Say.class))
                .last()
                .matches(say -> say.held() && say.text().equals("Fair enough."));
        assertThat(replies()).isEmpty();
        scene.deliver(new HearingEvent.TurnEnded(turn));
        scene.pass(2 * FakeSpeechPlayer.WORD_MS + 40);
        assertThat(replies()).containsExactly("Fair enough.");
        assertThat(scene.model.asked).hasSize(1);
    }

    @Test
    void theGuessIsThrownAwayWhenTheSpeakerGoesOn() {
        scene.model.when("and more", "Second.");
        scene.starts(HOST);
        scene.deliver(new HearingEvent.TurnLikely(scene.turn(HOST, "First")));
        scene.pass(400);
        scene.says(HOST, "First and more.");
        scene.pass(3_000);

        assertThat(replies()).containsExactly("Second.");
        assertThat(scene.player.sent(SpeechEvent.CancelSpeech.class)).hasSize(1);
    }

    @Test
    void speechPausesItAtOnceAndOnlyPlayedWordsAreKept() {
        speakFor(1_000);
        scene.starts(HOST);
        assertThat(scene.player.sent(SpeechEvent.PauseSpeech.class)).hasSize(1);

        scene.says(HOST, "Hang on a second.");
        scene.pass(3_000);

        assertThat(replies()).containsExactly("Aaa bbb ccc", "Fair enough.");
        assertThat(scene.model.last().history())
                .endsWith(HistoryEntry.said("Aaa bbb ccc"), HistoryEntry.heard("Host: Hang on a second."));
    }

    @Test
    void itGoesOnAfterACoughOrABackchannel() {
        speakFor(500);
        scene.starts(HOST);
        scene.pass(400);
        scene.deliver(new HearingEvent.FalseAlarm(HOST, true));
        scene.pass(300);
        scene.says(HOST, "Yeah, right.");
        scene.pass(5_000);

        assertThat(replies()).containsExactly(LONG);
        assertThat(scene.model.asked).isEmpty();
    }

    @Test
    void aYesOverTheEndOfAQuestionAnswersIt() {
        scene.stage.sayWords(null, "Can you hear me?");
        scene.pass(1_000);
        scene.says(HOST, "Yes.");
        scene.pass(3_000);

        assertThat(replies()).containsExactly("Can you hear me?", "Fair enough.");
    }

    @Test
    void aPlayerThatDiesDoesNotHangTheConversation() {
        speakFor(1_000);
        scene.player.down = true;
        scene.pass(15_000);
        scene.stage.sayWords(null, "Nobody hears this.");
        scene.pass(15_000);
        scene.player.down = false;
        scene.says(HOST, "Are you there?");
        scene.pass(3_000);

        assertThat(replies()).doesNotContain("Nobody hears this.").endsWith("Fair enough.");
        assertThat(scene.player.sent(StudioEvent.Notice.class)).hasSize(1);
    }

    @Test
    void aSpeakerWhoseEndIsNeverReportedDoesNotHoldTheFloorForEver() {
        speakFor(500);
        scene.starts(HOST);
        scene.pass(25_000);

        assertThat(replies()).containsExactly(LONG);
    }

    @Test
    void aTurnTranscribedLongAfterwardsIsRememberedButNotAnswered() {
        Turn old = scene.turn(HOST, "Said during an outage.");
        scene.pass(60_000);
        scene.deliver(new HearingEvent.TurnEnded(old));
        scene.pass(3_000);

        assertThat(scene.model.asked).isEmpty();
        assertThat(scene.log.since(Instant.EPOCH)).contains(old);
    }

    @Test
    void aModelThatWritesBothSidesIsCutShort() {
        scene.model.when("", "Tony: Fine by me.\nHost: And you?\nTony: More.");
        scene.says(HOST, "Well?");
        scene.pass(5_000);

        assertThat(replies()).containsExactly("Fine by me.");
    }

    @Property(seed = "11", tries = 60)
    void whateverHappensPersonasNeverOverlapAndStillAnswer(@ForAll long seed) {
        Scene show = withTonyOnAir();
        show.stage.call("carla");
        Random random = new Random(seed);
        List<Runnable> moves = List.of(
                () -> show.starts(HOST),
                () -> show.says(HOST, "Carla, what about you?"),
                () -> show.says(HOST, "Okay."),
                () -> show.deliver(new HearingEvent.TurnLikely(show.turn(HOST, "Tony?"))),
                () -> show.deliver(new HearingEvent.TurnEnded(show.turn(HOST, "Tony, go on."))),
                () -> show.deliver(new HearingEvent.FalseAlarm(HOST, true)),
                () -> show.stage.speak("tony"),
                () -> {
                    show.stage.mute("carla", true);
                    show.stage.mute("carla", false);
                });
        for (int i = 0; i < 40; i++) {
            moves.get(random.nextInt(moves.size())).run();
            show.pass(20L * random.nextInt(40));
        }
        show.pass(60_000);
        show.model.when("last word", "The end.");
        show.says(HOST, "Tony, the last word.");
        show.pass(3_000);

        assertThat(show.player.overlapped).isFalse();
        assertThat(show.played()).endsWith("The end.");
    }

    private static Scene withTonyOnAir() {
        Scene fresh = new Scene();
        fresh.stage.call("tony");
        fresh.pass(20_000);
        return fresh;
    }

    private void speakFor(long millis) {
        scene.stage.sayWords(null, LONG);
        scene.pass(millis);
    }

    /** All but the opening line. */
    private List<String> replies() {
        return scene.played().stream().skip(1).toList();
    }
}
