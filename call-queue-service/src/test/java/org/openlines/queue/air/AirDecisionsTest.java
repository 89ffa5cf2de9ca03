package org.openlines.queue.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Line;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.hold.HoldDecisions;
import org.openlines.testing.Limit;

class AirDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void channelsAreTheLowestFreeAndTwelveCallersAreTheMost() {
        IntStream.range(0, 13).forEach(i -> studio.call("c" + i));
        IntStream.range(0, 12).forEach(i -> studio.take("c" + i));
        assertThat(Stream.of("c0", "c1", "c3", "c4").map(sid -> studio.line(sid).channel()))
                .containsExactly(3, 4, 6, null);
        assertThatThrownBy(() -> studio.take("c12")).hasMessageContaining("12 callers are on air");
        assertThatThrownBy(() -> studio.take("c0")).hasMessageContaining("already on air");

        studio.hangUp("c1");
        assertThat(studio.line("c4").channel()).isEqualTo(4);
        studio.act(change -> AirDecisions.useChannels(change, List.of(4, 9)));
        assertThat(Stream.of("c0", "c2", "c4").map(sid -> studio.line(sid).channel()))
                .containsExactly(9, null, 4);
    }

    @Test
    void nextGoesByKindOfHoldAndSparesWhoeverIsLocked() {
        studio.call("plain", "screened", "priority");
        studio.act(change -> HoldDecisions.hold(change, change.live("screened"), Line.Hold.SCREENED));
        studio.act(change -> HoldDecisions.hold(change, change.live("priority"), Line.Hold.PRIORITY));

        studio.act(change -> AirDecisions.next(change, false));
        studio.act(change -> change.live("priority").airTime().lock());
        studio.act(change -> AirDecisions.next(change, false));
        assertThat(studio.in(CallGroup.ON_AIR)).containsExactlyInAnyOrder("priority", "screened");
        studio.act(change -> AirDecisions.next(change, false));
        assertThat(studio.in(CallGroup.ON_AIR)).containsExactlyInAnyOrder("priority", "plain");

        assertThatThrownBy(() -> studio.act(change -> AirDecisions.next(change, false)))
                .hasMessage("Nobody is waiting.");
        assertThat(studio.in(CallGroup.ON_AIR)).hasSize(2);
    }

    @Test
    void oneCallerTooManyIsNotTakenOnAir() {
        for (int i = 0; i < Limit.most("Callers on air"); i++) {
            studio.call("c" + i);
            studio.take("c" + i);
        }
        studio.call("more");

        assertThatThrownBy(() -> studio.take("more")).hasMessageContaining("which is the most");
    }
}
