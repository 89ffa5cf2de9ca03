package org.openlines.queue.arrivals;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Calls;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.testing.Limit;

class ArrivalDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void callsThatPassEachOtherOnTheWayFromTheGatewayHoldInTheOrderInWhichItGotThem() {
        studio.call("waiting");
        studio.pass(60);
        ring("third", 10);
        ring("first", 90);
        ring("fourth", 5);
        ring("second", 50);
        ring("by a clock that is far behind", 120_000);
        ring("by a clock that is ahead", -60_000);
        studio.pass(1);
        ring("last", 10);

        assertThat(studio.in(CallGroup.WAITING))
                .containsExactly(
                        "waiting",
                        "first",
                        "second",
                        "third",
                        "fourth",
                        "by a clock that is far behind",
                        "by a clock that is ahead",
                        "last");
    }

    @Test
    void aBurstPastAFullQueueGetsVoicemailAndThenARefusal() {
        studio.set(rules -> rules.maxQueueSize = 0);
        for (int i = 0; i < Limit.most("Calls in voicemail after a full queue"); i++) {
            assertThat(studio.ring("c" + i, "+1212555" + (1000 + i)).streamToken())
                    .isNotNull();
        }

        assertThat(studio.ring("more", "+12125550199").refusal()).contains(CallerPrompts.TRY_LATER);
    }

    private void ring(String sid, int millisAgo) {
        Instant received = studio.now.minusMillis(millisAgo);
        studio.act(change -> ArrivalDecisions.arrive(
                change, new Calls.Arrival(sid, "twilio", "Anonymous", "", false, null, null, received)));
    }
}
