package org.openlines.queue.callbacks;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.testing.Limit;

class CallbackDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void aCallbackKeepsItsPlaceAndIsNotAiredBeforeTheNotice() {
        studio.set(rules -> rules.maxQueueSize = 2);
        studio.call("a", "b");
        studio.callFrom("full", "+12125550199");
        studio.press("full", "2");
        studio.hearsOutAnnouncement("full");
        assertThat(studio.line("full").endReason()).isEqualTo("callback");

        studio.set(rules -> rules.maxQueueSize = 10);
        studio.call("later");
        studio.pass(2);
        assertThat(studio.dials).isEmpty();
        studio.take("a");
        studio.pass(2);
        assertThat(studio.dialled("back")).isEqualTo("+12125550199");
        assertThat(studio.in(CallGroup.WAITING)).containsExactly("b", "back", "later");

        studio.connect("back");
        assertThat(studio.take("back").path().bus()).isEqualTo(Line.Bus.NONE);
        studio.event(new CallEvent.Announced("back", Calls.Connected.GREETING, true));
        assertThat(studio.line("back").path().bus()).isEqualTo(Line.Bus.AIR);
    }

    @Test
    void aSlowWebhookPassesLaterCallersButNotOneWhoIsCalledBack() {
        studio.set(rules -> rules.maxQueueSize = 1);
        studio.call("a");
        studio.callFrom("full", "+12125550199");
        studio.press("full", "2");
        studio.hearsOutAnnouncement("full");
        studio.set(rules -> rules.maxQueueSize = 10);
        Instant beforeTheDial = studio.now;
        studio.pass(2);
        studio.dialled("back");
        studio.call("quick");

        studio.arrive(new Calls.Arrival("slow", "twilio", "+12125550198", "", false, null, null, beforeTheDial, null));

        assertThat(studio.in(CallGroup.WAITING)).containsExactly("a", "back", "slow", "quick");
    }

    @Test
    void noCallbackIsOfferedOnceAllPlacesAreKept() {
        studio.call("a");
        studio.act(change -> {
            for (int i = 0; i < Limit.most("Callbacks waiting"); i++) {
                Call call = change.live("a");
                call.identity().reachableAt("+1212555" + (2000 + i));
                assertThat(CallbackDecisions.possible(change, call)).isTrue();
                CallbackDecisions.promise(change, call, Duration.ofHours(1));
            }
            assertThat(CallbackDecisions.possible(change, change.live("a"))).isFalse();
        });
    }

    @Test
    void aCallbackIsDroppedOnceItHasWaitedItsLongest() {
        Duration longest = Limit.longest("Time that a callback waits");
        studio.call("a");
        studio.act(change -> CallbackDecisions.promise(change, change.live("a"), longest.multipliedBy(2)));
        studio.now = studio.now.plus(longest).minusSeconds(2);
        studio.pass(1);
        assertThat(studio.board.size(CallGroup.CALLBACKS)).isEqualTo(1);

        studio.pass(2);
        assertThat(studio.board.size(CallGroup.CALLBACKS)).isZero();
    }
}
