package org.openlines.bench.reply;

import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The first frame of speech leaves at 220 ms and the last at 2,200 ms, with a pause in the middle. */
class TurnTest {
    private final Ear ear = new Ear(Samples.RATE, 0);
    private final Turn turn = new Turn(Samples.utterance("one two", 200, 700, 600, 690, 510), ear);

    @BeforeEach
    void theCallerSpeaks() {
        for (int millis = 20; millis <= 2_700; millis += 20) {
            turn.frameSent(at(millis));
        }
    }

    @Test
    void replyTimeRunsFromTheEndOfSpeechToTheFirstSoundBehindWhatIsQueued() {
        ask(2_400, "Marton", user("one two"));
        receive(2_700, 100);
        receive(2_710, 40, 500);

        assertThat(turn.replyMillis()).isCloseTo(640, within(5.0));
        assertThat(turn.endedEarly()).isFalse();
    }

    @Test
    void fillerIsNoReply() {
        receive(2_300, 0, 300);
        ask(2_400, "Marton", user("one two"));
        receive(3_000, 0, 500);

        assertThat(turn.replyMillis()).isCloseTo(800, within(5.0));
    }

    @Test
    void answerToHalfTheTurnCountsAsTalkingOverAndItsWordsStillCount() {
        ask(1_000, "Marton", user("one"));
        receive(1_400, 0, 3_000);
        ear.cleared(at(1_700));
        ask(
                2_500,
                "Talley",
                user("an earlier turn"),
                assistant("Benwick has that."),
                user("one"),
                assistant("Marton, our"),
                user("Dave (caller): two"));
        receive(2_900, 0, 500);

        assertThat(turn.talkedOver()).isTrue();
        assertThat(turn.replyMillis()).isCloseTo(700, within(5.0));
        assertThat(turn.told()).isEqualTo("one two");
    }

    @Test
    void turnIsUnansweredUnlessItsReplyBeginsAfterItAndBeforeTheNext() {
        assertThat(turn.replyMillis()).isInfinite();

        ask(1_000, "Marton", user("one"));
        receive(1_400, 0, 1_500);
        assertThat(turn.replyMillis()).isInfinite();

        ask(3_000, "Talley", user("two"));
        turn.close(at(4_000));
        receive(4_100, 0, 500);
        assertThat(turn.replyMillis()).isInfinite();
    }

    @Test
    void anAiHasStoppedOnlyWhenTheCarriersQueueIsPlayedOrCleared() {
        assertThat(turn.stopMillis()).as("nothing to cut into").isInfinite();

        receive(0, 0, 1_000);
        assertThat(turn.stopMillis()).isCloseTo(780, within(5.0));

        ear.cleared(at(400));
        assertThat(turn.stopMillis()).isCloseTo(180, within(5.0));

        receive(1_000, 0, 200);
        assertThat(turn.stopMillis()).as("it went on").isCloseTo(980, within(5.0));
    }

    private void receive(int millis, int... silenceAndSound) {
        ear.received(Samples.bursts(silenceAndSound).samples(), at(millis));
    }

    private void ask(int millis, String place, JsonNode... messages) {
        turn.asked(new Turn.Request(at(millis), List.of(messages), place));
    }

    private static JsonNode user(String text) {
        return object("role", "user", "content", text);
    }

    private static JsonNode assistant(String text) {
        return object("role", "assistant", "content", text);
    }

    private static long at(int millis) {
        return ofMillis(millis).toNanos();
    }
}
