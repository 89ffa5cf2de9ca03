package org.openlines.agent.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Timer;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Message;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Turn;
import org.openlines.contracts.Voice;
import org.openlines.telemetry.Metrics;

class ReplyMetricsTest {
    private static final String PERSONA = Legs.persona("megan");

    private final ReplyMetrics metrics = fresh();

    @Test
    void theStagesAddUpToTheReply() {
        turn("CA1", Turn.realCaller("Ada"), null, 1_000, 1_400);
        say("CA1", 1_700);
        began("CA2", 1_750);
        began("CA1", 1_900);

        assertThat(millis("stage", "hearing")).isEqualTo(400);
        assertThat(millis("stage", "model")).isEqualTo(300);
        assertThat(millis("stage", "voice")).isEqualTo(200);
        assertThat(millis("where", "off_air")).isEqualTo(900);
    }

    @Test
    void aReplyThatWasWordedAheadCostsTheModelNoTime() {
        say(PERSONA, 1_200);
        turn(Legs.HOST, Turn.HOST, "show", 1_000, 1_400);
        began(PERSONA, 1_450);

        assertThat(timer("stage", "model").count()).isOne();
        assertThat(millis("stage", "model")).isZero();
        assertThat(millis("where", "on_air")).isEqualTo(450);
    }

    @Test
    void whatAnswersNobodyIsNoReply() {
        turn(PERSONA, Turn.aiCaller("Megan"), "show", 1_000, 1_000);
        began(PERSONA, 1_500);

        turn(Legs.HOST, Turn.HOST, "show", 2_000, 2_400);
        note(new HearingEvent.SpeechStarted("CA1", true, at(2_500)), 2_500);
        began(PERSONA, 3_000);

        turn(Legs.HOST, Turn.HOST, "show", 4_000, 4_400);
        began(PERSONA, 20_000);

        assertThat(timer("where", "on_air").count()).isZero();
        assertThat(timer("stage", "hearing").count()).isEqualTo(2);
    }

    private void turn(String leg, String role, String showId, long lastWordMs, long endedMs) {
        note(new HearingEvent.TurnEnded(new Turn("t", leg, role, "Hello", at(0), at(lastWordMs), showId)), endedMs);
    }

    private void say(String leg, long ms) {
        note(new SpeechEvent.Say(leg, "u", 0, "Hello", true, false, Voice.ANNOUNCER), ms);
    }

    private void began(String leg, long ms) {
        note(new SpeechEvent.SpeechBegan(leg, "u", at(ms)), ms);
    }

    private void note(Message message, long ms) {
        metrics.accept(new Envelope("id", at(ms), message));
    }

    private static ReplyMetrics fresh() {
        Metrics.registry().clear();
        return new ReplyMetrics();
    }

    private static double millis(String label, String value) {
        return timer(label, value).totalTime(TimeUnit.MILLISECONDS);
    }

    private static Timer timer(String label, String value) {
        return Metrics.registry()
                .get(label.equals("stage") ? "openlines.stage.delay" : "openlines.reply")
                .tag(label, value)
                .timer();
    }

    private static Instant at(long ms) {
        return Instant.EPOCH.plusMillis(ms);
    }
}
