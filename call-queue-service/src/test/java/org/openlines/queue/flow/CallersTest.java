package org.openlines.queue.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.contracts.QueueEvent;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Regions;
import org.openlines.queue.board.Rules;

/** The order of the queue, browser callers, names, and consent by area. */
class CallersTest {
    private final Studio studio = new Studio();

    @Property(seed = "14", tries = 100)
    void aMovedCallerIsWhereTheyWerePutInTheListOnTheirLineAndForNext(@ForAll Random random) {
        Studio show = new Studio();
        show.call("a", "b", "c", "d", "e");
        for (int step = 0; step < 60; step++) {
            String sid = Character.toString('a' + random.nextInt(5));
            if (random.nextInt(8) == 0) {
                show.act(change -> Holding.hold(
                        change, change.live(sid), List.of(Line.Hold.values()).get(random.nextInt(3))));
            } else {
                int position = step % 20 < 15 ? 2 : 1 + random.nextInt(6);
                Line.Hold hold = show.line(sid).hold();
                show.act(change -> Holding.move(change, change.live(sid), position));
                assertThat(show.in(Group.WAITING).indexOf(sid) + 1).isEqualTo(Math.min(5, position));
                assertThat(show.line(sid).hold()).isEqualTo(hold);
            }
            assertThat(show.in(Group.NEXT))
                    .isEqualTo(show.in(Group.WAITING))
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(each -> show.line(each).order()));
        }
    }

    @Test
    void anInvitedGuestIsLockedAndABlockVoidsTheirInvitationAndKeepsTheBrowserOut() {
        studio.set(rules -> rules.invitations = List.of(
                new Rules.Invitation("i", Secrets.digest("i", "token"), "Gus", null, Instant.MAX.minusSeconds(1))));
        fromBrowser("guest", "Gus", "token");
        studio.call("a");
        studio.take("guest");
        studio.act(change -> Air.next(change, false));
        assertThat(studio.line("guest").state()).isEqualTo(LineState.ON_AIR);

        studio.blocked.add(studio.decide(change -> Endings.block(change, change.live("guest")))
                .orElseThrow());

        assertThat(studio.line("guest").state()).isEqualTo(LineState.ENDED);
        assertThat(studio.board.rules().invitations).isEmpty();
        assertThat(arrive("again", "Not Gus", null).refusal()).isEqualTo(Script.CANNOT_TAKE);
    }

    @Test
    void aTypedNameWinsOverWhatTheScreenerHeard() {
        fromBrowser("w", "Siobhán Nguyen", null);
        studio.act(change -> Screening.report(
                change,
                change.live("w"),
                new LineRequests.Screened("Chivon", "Cork", "tax", "Chivon from Cork: tax", 3, List.of(), true)));

        assertThat(studio.line("w").card())
                .returns("Siobhán Nguyen", Line.Card::name)
                .returns("Siobhán Nguyen from Cork: tax", Line.Card::pitch);
    }

    @Test
    void aPersonWhoIsRenamedDuringTheirCallKeepsTheNameAndOthersAreTold() {
        studio.callFrom("a", "+12125550147");
        studio.act(change -> Renames.apply(change, new Entry.Renamed(null, "+12125550147", null, "Ann")));
        studio.act(change -> Screening.report(
                change, change.live("a"), new LineRequests.Screened("Anne", null, null, null, null, null, true)));
        studio.hangUp("a");

        assertThat(studio.sent(QueueEvent.CallerRenamed.class))
                .containsExactly(new QueueEvent.CallerRenamed("a", "Ann"));
        assertThat(studio.entries(Entry.CallOver.class))
                .singleElement()
                .returns(true, Entry.CallOver::nameTyped)
                .returns("Ann", over -> over.line().card().name());
    }

    @Test
    void keyNineInAVoicemailWithdrawsConsentAndTheMessage() {
        studio.set(rules -> rules.mode = LineSettings.Mode.CLOSED);
        studio.callFrom("a", "+493012345678");
        studio.hearsOutAnnouncement("a");
        studio.press("a", "1");
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().kept()).isTrue();

        studio.press("a", "9");
        assertThat(studio.line("a"))
                .returns(Line.Consent.REFUSED, Line::consent)
                .returns(false, line -> line.path().kept());
        studio.says("a", "late words");
        studio.hangUp("a");

        assertThat(studio.entries(Entry.VoicemailWithdrawn.class)).hasSize(1);
        assertThat(studio.entries)
                .noneMatch(entry -> entry instanceof Entry.VoicemailLeft || entry instanceof Entry.VoicemailWords);
    }

    @ParameterizedTest
    @CsvSource({
        "+14155550147,PENDING",
        "+13105550147,PENDING",
        "+12125550147,NOT_NEEDED",
        "+18005550147,NOT_NEEDED",
        "+14165550147,NOT_NEEDED"
    })
    void aNewStudioAsksCallersFromStatesThatNeedEveryonesConsent(String number, Line.Consent consent) {
        studio.ring("a", number);
        assertThat(studio.line("a").consent()).isEqualTo(consent);
    }

    @Test
    void provincesThatShareAnAreaCodeGetTheStricterRuleAndCaStaysCanada() {
        Regions regions = new Regions(List.of(
                new Regions.Rule("CA", false, 90),
                new Regions.Rule("US", false, 365),
                new Regions.Rule("CA-PE", true, 200)));

        assertThat(regions.of("CA", "+19025550147"))
                .returns(true, Regions.Rule::consentNeeded)
                .returns(90, Regions.Rule::retentionDays);
        assertThat(regions.of("US", "+14155550147").retentionDays()).isEqualTo(365);
    }

    private void fromBrowser(String sid, String name, String invitation) {
        arrive(sid, name, invitation);
        studio.pickUp(sid);
    }

    private Calls.Admission arrive(String sid, String name, String invitation) {
        return studio.decide(change -> Arrivals.arrive(
                change, new Calls.Arrival(sid, "browser", "browser", "", false, name, invitation, null, "cookie")));
    }
}
