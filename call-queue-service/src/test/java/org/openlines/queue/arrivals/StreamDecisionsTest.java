package org.openlines.queue.arrivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.service.Problem;

class StreamDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void aRepeatedWebhookGetsTheSameTokenWhichWorksOnce() {
        String token = studio.ring("a", "+15555550123").streamToken();
        assertThat(studio.ring("a", "+15555550123").streamToken()).isEqualTo(token);
        assertThat(studio.in(CallGroup.WAITING)).containsExactly("a");

        assertThatThrownBy(() -> studio.act(change -> StreamDecisions.connect(change, "a", "guess")))
                .isInstanceOf(Problem.class);
        assertThat(studio.decide(change -> StreamDecisions.connect(change, "a", token))
                        .greeting())
                .contains(CallerPrompts.AIR_NOTICE);
        assertThatThrownBy(() -> studio.act(change -> StreamDecisions.connect(change, "a", token)))
                .isInstanceOf(Problem.class);
    }

    @Test
    void anEndedCallStaysEndedEvenIfItsEndCameFirst() {
        studio.hangUp("early");
        studio.call("late");
        studio.hangUp("late");
        studio.pass(90);

        assertThat(studio.ring("early", "+12125550101").streamToken()).isNull();
        assertThat(studio.ring("late", "+12125550102").streamToken()).isNull();
        studio.pass(300);
        assertThat(studio.board.everyCall()).isEmpty();
    }

    @Test
    void aWebhookWithoutAStreamFreesItsPlaceWhileAHeldStreamStaysUp() {
        studio.ring("ghost", "+12125550101");
        studio.call("real");
        studio.pass(120);
        assertThat(studio.in(CallGroup.WAITING)).containsExactly("real");

        studio.heartbeats = false;
        studio.pass(31);
        assertThat(studio.in(CallGroup.WAITING)).isEmpty();
    }

    @Test
    void aLostStreamEndsTheCallTellsTheHostAndCanStillComeBackOnAir() {
        studio.ring("a", "+12125550101");
        String stream = studio.connect("a").streamId();
        studio.take("a");
        studio.event(new CallEvent.StreamLost("a", stream));
        studio.pass(6);
        assertThat(studio.line("a").endReason()).isEqualTo(Line.STREAM_LOST);
        assertThat(studio.sent(StudioEvent.Notice.class))
                .singleElement()
                .asString()
                .contains("has left");

        studio.connect("a");
        studio.event(new CallEvent.StreamLost("a", stream));
        studio.pass(10);
        assertThat(studio.line("a").state()).isEqualTo(LineState.ON_AIR);
        assertThat(studio.line("a").channel()).isEqualTo(3);
    }

    @Test
    void theNoticeIsOwedUntilItHasBeenHeardWhole() {
        studio.ring("a", "+12125550101");
        studio.connect("a");
        studio.take("a");
        assertThat(studio.sent(CallCommand.Announce.class)).noneMatch(CallCommand.Announce::replace);
        assertThat(studio.connect("a").greeting()).contains(CallerPrompts.AIR_NOTICE);

        studio.event(new CallEvent.Announced("a", Calls.Connected.GREETING, false));
        studio.pass(3);
        assertThat(studio.told("a")).contains(CallerPrompts.AIR_NOTICE);
        studio.hearsOutAnnouncement("a");
        assertThat(studio.connect("a").greeting()).isEmpty();
    }
}
