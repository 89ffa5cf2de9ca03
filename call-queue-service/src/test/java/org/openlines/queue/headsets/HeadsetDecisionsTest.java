package org.openlines.queue.headsets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Message;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.TalkbackEnded;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.blocklist.BlockDecisions;
import org.openlines.queue.hold.HoldDecisions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.voicemail.VoicemailDecisions;
import org.openlines.service.Problem;

class HeadsetDecisionsTest {
    private static final HeadsetDecisions.Operator HOST = new HeadsetDecisions.Operator("Host", Legs.HOST);
    private static final HeadsetDecisions.Operator COHOST = new HeadsetDecisions.Operator("Sam", Legs.cohost("Sam"));
    private static final HeadsetDecisions.Operator PRODUCER =
            new HeadsetDecisions.Operator("Pat", Legs.producer("Pat"));

    private final QueueScenario studio = new QueueScenario();

    @Test
    void talkbackIsPrivateAndOneCallerToAHeadset() {
        studio.call("a", "b");
        studio.act(change -> HeadsetDecisions.monitor(change, change.live("a"), HOST, Legs.HOST, true));
        assertThat(studio.line("a").path())
                .isEqualTo(new Line.Path(Line.Feed.RETURN, Line.Bus.TALKBACK, Legs.HOST, false, false));

        studio.act(change -> HeadsetDecisions.monitor(change, change.live("b"), HOST, Legs.HOST, false));
        assertThat(studio.line("a").path().listenedTo()).isFalse();
        assertThat(studio.line("b").path().bus()).isEqualTo(Line.Bus.CUE);
        assertThat(studio.take("b").path().peer()).isNull();
    }

    @Test
    void aMarkLeavesTalkbackAndCueAlone() {
        studio.call("a", "b");
        talkback(studio, "a", HOST);
        studio.act(change -> HeadsetDecisions.monitor(change, change.live("b"), PRODUCER, PRODUCER.leg(), false));
        studio.act(change ->
                List.of("a", "b").forEach(sid -> HoldDecisions.hold(change, change.live(sid), Line.Hold.PRIORITY)));

        assertThat(studio.line("a")).returns(Line.Hold.PRIORITY, Line::hold).returns(LineState.TALKBACK, Line::state);
        assertThat(studio.line("b").path().bus()).isEqualTo(Line.Bus.CUE);
        assertThat(studio.sent(TalkbackEnded.class)).isEmpty();
    }

    @Test
    void nextInTalkbackPutsTheHostOnAirWithTheNewCaller() {
        studio.call("a", "b");
        talkback(studio, "b", HOST);
        next(studio, HOST);

        assertThat(studio.line("a").state()).isEqualTo(LineState.ON_AIR);
        assertThat(studio.line("b").path().listenedTo()).isFalse();
        assertThat(studio.sent(TalkbackEnded.class))
                .extracting(TalkbackEnded::byOwner)
                .containsExactly(true);
    }

    @Test
    void aCallerIsFreedFromAHeadsetThatIsOffButNotDuringAReload() {
        studio.call("a");
        talkback(studio, "a", PRODUCER);
        for (Set<String> mixer : List.of(Set.<String>of(), Set.of(PRODUCER.leg()), Set.<String>of())) {
            studio.act(change -> HeadsetDecisions.follow(change, mixer));
            studio.pass(2);
            assertThat(studio.line("a").state()).isEqualTo(LineState.TALKBACK);
        }
        studio.pass(2);

        assertThat(studio.line("a").state()).isEqualTo(LineState.HOLDING);
        assertThat(studio.sent(StudioEvent.Notice.class))
                .singleElement()
                .extracting(StudioEvent.Notice::message)
                .asString()
                .contains("Turn Audio on");
    }

    /** The router's half of this, that only an end by the owner opens the microphone, is in its {@code TalkbackGuardTest}. */
    @Property(seed = "14", tries = 200)
    void everyEndOfAHostsTalkbackIsAnnouncedAheadOfItsLineAndAsTheirsOnlyIfItIs(@ForAll Random random) {
        QueueScenario show = new QueueScenario();
        show.call("a", "b", "c", "d", "e");
        Map<String, Line> lines = new HashMap<>();
        int read = 0;
        for (int step = 0; step < 25; step++) {
            HeadsetDecisions.Operator by = List.of(HOST, HOST, COHOST, PRODUCER).get(random.nextInt(4));
            String sid = Character.toString('a' + random.nextInt(5));
            int action = random.nextInt(14);
            show.now = show.now.plusMillis(10);
            try {
                perform(show, action, sid, by);
            } catch (Problem refused) {
                assertThat(refused.status()).isIn(404, 409);
            }
            boolean ownAct = by.equals(HOST) && action >= 3 && action <= 5;
            TalkbackEnded latest = null;
            for (Message message : show.sent.subList(read, show.sent.size())) {
                if (message instanceof TalkbackEnded ended && ended.leg().equals(Legs.HOST)) {
                    latest = ended;
                    assertThat(ended.byOwner())
                            .as("action %d by %s", action, by)
                            .isEqualTo(ownAct);
                } else if (message instanceof Line line) {
                    Line before = lines.put(line.callSid(), line);
                    if (isWithHost(before) && lines.values().stream().noneMatch(HeadsetDecisionsTest::isWithHost)) {
                        assertThat(latest)
                                .as("action %d by %s", action, by)
                                .isEqualTo(new TalkbackEnded(Legs.HOST, line.callSid(), before.stateSince(), ownAct));
                    }
                }
            }
            read = show.sent.size();
            assertThat(lines.values().stream().filter(HeadsetDecisionsTest::isWithHost))
                    .hasSizeLessThan(2);
        }
    }

    private static void perform(QueueScenario show, int action, String sid, HeadsetDecisions.Operator by) {
        switch (action) {
            case 0, 1, 2 -> talkback(show, sid, by);
            case 3 ->
                show.act(change -> {
                    HeadsetDecisions.endIfOwn(change, change.live(sid), by);
                    HoldDecisions.hold(change, change.live(sid), null);
                });
            case 4 ->
                show.act(change -> {
                    HeadsetDecisions.endOwn(change, by);
                    AirDecisions.take(change, sid);
                });
            case 5 -> next(show, by);
            case 6 -> show.act(change -> HoldDecisions.hold(change, change.live(sid), Line.Hold.SCREENED));
            case 7 -> show.hangUp(sid);
            case 8 -> show.act(change -> VoicemailDecisions.send(change, change.live(sid)));
            case 9 -> show.act(change -> BlockDecisions.block(change, change.live(sid)));
            case 10 -> show.act(change -> HeadsetDecisions.removed(change, by.leg(), change.now()));
            case 11 -> show.act(change -> HeadsetDecisions.monitor(change, change.live(sid), by, by.leg(), false));
            case 12 -> show.act(change -> EndingDecisions.end(change, change.live(sid), "dropped"));
            default -> {
                show.act(change -> HeadsetDecisions.follow(change, Set.of()));
                show.pass(4);
            }
        }
    }

    private static boolean isWithHost(Line line) {
        return line != null
                && line.path().bus() == Line.Bus.TALKBACK
                && Legs.HOST.equals(line.path().peer());
    }

    private static void talkback(QueueScenario studio, String sid, HeadsetDecisions.Operator by) {
        studio.act(change -> HeadsetDecisions.monitor(change, change.live(sid), by, by.leg(), true));
    }

    private static void next(QueueScenario studio, HeadsetDecisions.Operator by) {
        studio.act(change -> {
            HeadsetDecisions.endOwn(change, by);
            AirDecisions.next(change, false);
        });
    }
}
