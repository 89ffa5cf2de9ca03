package org.openlines.queue.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Schedule;

class LineHandlingTest {
    private final Studio studio = new Studio();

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
        studio.act(change -> Air.useChannels(change, List.of(4, 9)));
        assertThat(Stream.of("c0", "c2", "c4").map(sid -> studio.line(sid).channel()))
                .containsExactly(9, null, 4);
    }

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

        assertThat(studio.in(Group.WAITING))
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

    private void ring(String sid, int millisAgo) {
        Instant received = studio.now.minusMillis(millisAgo);
        studio.act(change -> Arrivals.arrive(
                change, new Calls.Arrival(sid, "twilio", "Anonymous", "", false, null, null, received)));
    }

    @Test
    void nextGoesByKindOfHoldAndSparesWhoeverIsLocked() {
        studio.call("plain", "screened", "priority");
        studio.act(change -> Holding.hold(change, change.live("screened"), Line.Hold.SCREENED));
        studio.act(change -> Holding.hold(change, change.live("priority"), Line.Hold.PRIORITY));

        studio.act(change -> Air.next(change, false));
        studio.act(change -> change.live("priority").locked = true);
        studio.act(change -> Air.next(change, false));
        assertThat(studio.in(Group.ON_AIR)).containsExactlyInAnyOrder("priority", "screened");
        studio.act(change -> Air.next(change, false));
        assertThat(studio.in(Group.ON_AIR)).containsExactlyInAnyOrder("priority", "plain");

        assertThatThrownBy(() -> studio.act(change -> Air.next(change, false))).hasMessage("Nobody is waiting.");
        assertThat(studio.in(Group.ON_AIR)).hasSize(2);
    }

    @Test
    void reorderingNeverRunsOutOfRoomBetweenTwoPlaces() {
        studio.call("a", "b", "c");
        for (int i = 0; i < 120; i++) {
            String last = studio.in(Group.WAITING).get(2);
            studio.act(change -> Holding.move(change, change.live(last), 2));
            assertThat(studio.in(Group.WAITING)).startsWith("a", last);
        }
    }

    @Test
    void callersHearTheirPlaceAndAWaitFromRecentCallsEveryMinute() {
        studio.call("first");
        studio.take("first");
        studio.pass(120);
        studio.hangUp("first");

        studio.call("a", "b");
        studio.pass(71);
        assertThat(studio.told("b"))
                .containsExactly(
                        "You are number 2 in line.",
                        "The wait is about 4 minutes.",
                        "You are number 2 in line.",
                        "The wait is about 4 minutes.");
        studio.take("a");
        assertThat(studio.told("a")).startsWith(Script.NEXT).endsWith(Script.ON_AIR);
        assertThat(studio.told("b")).endsWith(Script.NEXT);
    }

    @Test
    void talkbackIsPrivateAndOneCallerToAHeadset() {
        studio.call("a", "b");
        studio.act(change -> Headsets.monitor(change, change.live("a"), TalkbackTest.HOST, Legs.HOST, true));
        assertThat(studio.line("a").path())
                .isEqualTo(new Line.Path(Line.Feed.RETURN, Line.Bus.TALKBACK, Legs.HOST, false, false));

        studio.act(change -> Headsets.monitor(change, change.live("b"), TalkbackTest.HOST, Legs.HOST, false));
        assertThat(studio.line("a").path().listenedTo()).isFalse();
        assertThat(studio.line("b").path().bus()).isEqualTo(Line.Bus.CUE);
        assertThat(studio.take("b").path().peer()).isNull();
    }

    @Test
    void theScreenerGetsAFewAtATimeAndADeadOneLosesNobody() {
        studio.set(rules -> rules.screener = true);
        studio.call("a", "b", "c", "d");
        assertThat(studio.in(Group.SCREENING)).containsExactly("a", "b", "c");
        assertThat(studio.line("a").path().feed()).isEqualTo(Line.Feed.HOLD_MUSIC);

        studio.act(change -> Screening.report(
                change, change.live("b"), new LineRequests.Screened("Bo", null, "Bees", null, 4, null, true)));
        assertThat(studio.in(Group.SCREENING)).containsExactly("a", "c", "d");
        studio.pass(26);
        assertThat(studio.in(Group.SCREENING)).isEmpty();
        assertThat(studio.in(Group.NEXT)).containsExactly("b", "a", "c", "d");
    }

    @Test
    void theWaitingRoomSeatsThirtyTwo() {
        studio.set(rules -> rules.waitingRoom = true);
        IntStream.range(0, 33).forEach(i -> studio.call("c" + i));
        assertThat(studio.line("c32").path().feed()).isEqualTo(Line.Feed.HOLD_MUSIC);
        studio.take("c0");
        assertThat(studio.line("c32").path().bus()).isEqualTo(Line.Bus.WAITING_ROOM);
    }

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
        assertThat(studio.in(Group.WAITING)).containsExactly("b", "back", "later");

        studio.connect("back");
        assertThat(studio.take("back").path().bus()).isEqualTo(Line.Bus.NONE);
        studio.event(new CallEvent.Announced("back", Calls.Connected.GREETING, true));
        assertThat(studio.line("back").path().bus()).isEqualTo(Line.Bus.AIR);
    }

    @Test
    void aLongWaitBringsTheOfferAndVoicemailEndsInSilence() {
        studio.set(rules -> rules.maxWaitSeconds = 60);
        studio.call("a");
        studio.press("a", "3");
        assertThat(studio.line("a").state()).isEqualTo(LineState.HOLDING);
        studio.pass(71);
        assertThat(studio.told("a")).endsWith(Script.PRESS_FOR_CALLBACK, Script.PRESS_FOR_VOICEMAIL);

        studio.press("a", "3");
        assertThat(studio.line("a").path().kept()).isFalse();
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().kept()).isTrue();
        studio.pass(13);
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").endReason()).isEqualTo("voicemail");
        assertThat(studio.entries(Entry.VoicemailLeft.class)).hasSize(1);
    }

    @Test
    void apologiesGoToThoseWhoMetAFullQueueOrGaveUpButNeverToWithheldNumbers() {
        studio.set(rules -> {
            rules.apologyText = true;
            rules.maxQueueSize = 3;
        });
        studio.callFrom("patient", "+12125550101");
        studio.callFrom("hasty", "+12125550102");
        studio.callFrom("withheld", "+266696687");
        studio.callFrom("full", "+12125550103");
        studio.hangUp("full");
        studio.pass(29);
        studio.hangUp("hasty");
        studio.pass(1);
        studio.hangUp("patient");
        studio.hangUp("withheld");

        assertThat(studio.entries(Entry.Apology.class))
                .extracting(Entry.Apology::number)
                .containsExactly("+12125550103", "+12125550101");
    }

    @Test
    void guessesAtAPinAreCountedAcrossCalls() {
        studio.set(rules -> rules.phoneHosts =
                List.of(new Rules.PhoneHost("h", "Host", "+12125550177", Secrets.digest("h", "4711"), true)));
        studio.call("caller");
        for (int i = 0; i < 3; i++) {
            studio.callFrom("forged" + i, "+12125550177");
            studio.press("forged" + i, "1111#2222#3333#");
            studio.hearsOutAnnouncement("forged" + i);
            assertThat(studio.line("forged" + i).state()).isEqualTo(LineState.ENDED);
        }
        studio.callFrom("locked-out", "+12125550177");
        studio.press("locked-out", "4711#");
        assertThat(studio.in(Group.ON_AIR)).isEmpty();

        studio.pass((int) PhoneHosts.LOCKED_OUT_FOR.toSeconds() + 1);
        studio.callFrom("host", "+12125550177");
        studio.press("host", "4711#");
        assertThat(studio.in(Group.ON_AIR)).containsExactlyInAnyOrder("host", "caller");
        studio.hangUp("host");
        assertThat(studio.in(Group.WAITING)).containsExactly("caller");
    }

    @Test
    void theScheduleDecidesAtItsEdgesInTheStudiosZone() {
        var lateShow = new Schedule.Slot(List.of(DayOfWeek.MONDAY), "23:00", "01:00", LineSettings.Mode.SHOW, null);
        studio.set(rules -> {
            rules.timeZone = "America/Denver";
            rules.schedule =
                    new Schedule(true, List.of(lateShow), new Schedule.Answer(LineSettings.Mode.AGENT, "desk"));
        });
        assertThat(modeAt("2026-03-03T05:59:00Z")).isEqualTo(LineSettings.Mode.AGENT);
        assertThat(modeAt("2026-03-03T06:00:00Z")).isEqualTo(LineSettings.Mode.SHOW);
        assertThat(modeAt("2026-03-03T07:30:00Z")).isEqualTo(LineSettings.Mode.SHOW);
        studio.act(Holding::close);
        assertThat(modeAt("2026-03-03T07:45:00Z")).isEqualTo(LineSettings.Mode.CLOSED);
        assertThat(modeAt("2026-03-03T08:00:00Z")).isEqualTo(LineSettings.Mode.AGENT);
    }

    private LineSettings.Mode modeAt(String time) {
        studio.now = Instant.parse(time);
        studio.pass(1);
        return studio.board.rules().mode;
    }
}
