package org.openlines.queue.hold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Line;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;

class HoldDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void reorderingNeverRunsOutOfRoomBetweenTwoPlaces() {
        studio.call("a", "b", "c");
        for (int i = 0; i < 120; i++) {
            String last = studio.in(CallGroup.WAITING).get(2);
            studio.act(change -> HoldDecisions.move(change, change.live(last), 2));
            assertThat(studio.in(CallGroup.WAITING)).startsWith("a", last);
        }
    }

    @Property(seed = "14", tries = 100)
    void aMovedCallerIsWhereTheyWerePutInTheListOnTheirLineAndForNext(@ForAll Random random) {
        QueueScenario show = new QueueScenario();
        show.call("a", "b", "c", "d", "e");
        for (int step = 0; step < 60; step++) {
            String sid = Character.toString('a' + random.nextInt(5));
            if (random.nextInt(8) == 0) {
                show.act(change -> HoldDecisions.hold(
                        change, change.live(sid), List.of(Line.Hold.values()).get(random.nextInt(3))));
            } else {
                int position = step % 20 < 15 ? 2 : 1 + random.nextInt(6);
                Line.Hold hold = show.line(sid).hold();
                show.act(change -> HoldDecisions.move(change, change.live(sid), position));
                assertThat(show.in(CallGroup.WAITING).indexOf(sid) + 1).isEqualTo(Math.min(5, position));
                assertThat(show.line(sid).hold()).isEqualTo(hold);
            }
            assertThat(show.in(CallGroup.NEXT))
                    .isEqualTo(show.in(CallGroup.WAITING))
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(each -> show.line(each).order()));
        }
    }

    @Test
    void theWaitingRoomSeatsThirtyTwo() {
        studio.set(rules -> rules.waitingRoom = true);
        IntStream.range(0, 33).forEach(i -> studio.call("c" + i));
        assertThat(studio.line("c32").path().feed()).isEqualTo(Line.Feed.HOLD_MUSIC);
        studio.take("c0");
        assertThat(studio.line("c32").path().bus()).isEqualTo(Line.Bus.WAITING_ROOM);
    }
}
