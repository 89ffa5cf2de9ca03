package org.openlines.queue.blocklist;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.LineState;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.security.Secrets;

class BlockDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void anInvitedGuestIsLockedAndABlockVoidsTheirInvitationAndKeepsTheBrowserOut() {
        studio.set(rules -> rules.invitations = List.of(new LineRules.Invitation(
                "i", Secrets.saltedHash("i", "token"), "Gus", null, Instant.MAX.minusSeconds(1))));
        studio.ringFromBrowser("guest", "Gus", "token");
        studio.pickUp("guest");
        studio.call("a");
        studio.take("guest");
        studio.act(change -> AirDecisions.next(change, false));
        assertThat(studio.line("guest").state()).isEqualTo(LineState.ON_AIR);

        studio.blocked.add(studio.decide(change -> BlockDecisions.block(change, change.live("guest")))
                .orElseThrow());

        assertThat(studio.line("guest").state()).isEqualTo(LineState.ENDED);
        assertThat(studio.board.rules().invitations).isEmpty();
        assertThat(studio.ringFromBrowser("again", "Not Gus", null).refusal()).isEqualTo(CallerPrompts.CANNOT_TAKE);
    }
}
