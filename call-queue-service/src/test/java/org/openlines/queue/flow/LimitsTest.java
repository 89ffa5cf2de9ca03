package org.openlines.queue.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Group;
import org.openlines.testing.Limit;

class LimitsTest {
    private final Studio studio = new Studio();

    @Test
    void oneCallerTooManyIsNotTakenOnAir() {
        for (int i = 0; i < Limit.most("Callers on air"); i++) {
            studio.call("c" + i);
            studio.take("c" + i);
        }
        studio.call("more");

        assertThatThrownBy(() -> studio.take("more")).hasMessageContaining("which is the most");
    }

    @Test
    void aBurstPastAFullQueueGetsVoicemailAndThenARefusal() {
        studio.set(rules -> rules.maxQueueSize = 0);
        for (int i = 0; i < Limit.most("Calls in voicemail after a full queue"); i++) {
            assertThat(studio.ring("c" + i, "+1212555" + (1000 + i)).streamToken())
                    .isNotNull();
        }

        assertThat(studio.ring("more", "+12125550199").refusal()).contains(Script.TRY_LATER);
    }

    @Test
    void aVoicemailEndsThoughItsCallerTalksOn() {
        studio.call("a");
        studio.act(change -> Voicemails.send(change, change.live("a")));
        studio.hearsOutAnnouncement("a");
        for (int seconds = 1; seconds < Limit.longest("A voicemail").toSeconds(); seconds++) {
            studio.act(change -> Voicemails.stillTalking(change, "a"));
            studio.pass(1);
        }
        assertThat(studio.told("a")).doesNotContain(Script.GOODBYE);

        studio.pass(2);
        assertThat(studio.told("a")).endsWith(Script.GOODBYE);
    }

    @Test
    void noCallbackIsOfferedOnceAllPlacesAreKept() {
        studio.call("a");
        studio.act(change -> {
            for (int i = 0; i < Limit.most("Callbacks waiting"); i++) {
                Call call = change.live("a");
                call.number = "+1212555" + (2000 + i);
                assertThat(Callbacks.possible(change, call)).isTrue();
                Callbacks.promise(change, call, Duration.ofHours(1));
            }
            assertThat(Callbacks.possible(change, change.live("a"))).isFalse();
        });
    }

    @Test
    void aCallbackIsDroppedOnceItHasWaitedItsLongest() {
        Duration longest = Limit.longest("Time that a callback waits");
        studio.call("a");
        studio.act(change -> Callbacks.promise(change, change.live("a"), longest.multipliedBy(2)));
        studio.now = studio.now.plus(longest).minusSeconds(2);
        studio.pass(1);
        assertThat(studio.board.size(Group.CALLBACKS)).isEqualTo(1);

        studio.pass(2);
        assertThat(studio.board.size(Group.CALLBACKS)).isZero();
    }
}
