package org.openlines.queue.voicemail;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.testing.Limit;

class VoicemailDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void aLongWaitBringsTheOfferAndVoicemailEndsInSilence() {
        studio.set(rules -> rules.maxWaitSeconds = 60);
        studio.call("a");
        studio.press("a", "3");
        assertThat(studio.line("a").state()).isEqualTo(LineState.HOLDING);
        studio.pass(71);
        assertThat(studio.told("a")).endsWith(CallerPrompts.PRESS_FOR_CALLBACK, CallerPrompts.PRESS_FOR_VOICEMAIL);

        studio.press("a", "3");
        assertThat(studio.line("a").path().kept()).isFalse();
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").path().kept()).isTrue();
        studio.pass(13);
        studio.hearsOutAnnouncement("a");
        assertThat(studio.line("a").endReason()).isEqualTo("voicemail");
        assertThat(studio.entries(DatabaseEntry.VoicemailLeft.class)).hasSize(1);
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

        assertThat(studio.entries(DatabaseEntry.VoicemailWithdrawn.class)).hasSize(1);
        assertThat(studio.entries)
                .noneMatch(entry ->
                        entry instanceof DatabaseEntry.VoicemailLeft || entry instanceof DatabaseEntry.VoicemailWords);
    }

    @Test
    void aVoicemailEndsThoughItsCallerTalksOn() {
        studio.call("a");
        studio.act(change -> VoicemailDecisions.send(change, change.live("a")));
        studio.hearsOutAnnouncement("a");
        for (int seconds = 1; seconds < Limit.longest("A voicemail").toSeconds(); seconds++) {
            studio.act(change -> VoicemailDecisions.stillTalking(change, "a"));
            studio.pass(1);
        }
        assertThat(studio.told("a")).doesNotContain(CallerPrompts.GOODBYE);

        studio.pass(2);
        assertThat(studio.told("a")).endsWith(CallerPrompts.GOODBYE);
    }
}
