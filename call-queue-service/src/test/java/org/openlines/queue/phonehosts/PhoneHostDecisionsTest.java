package org.openlines.queue.phonehosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.LineState;
import org.openlines.queue.QueueScenario;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.security.Secrets;

class PhoneHostDecisionsTest {
    private final QueueScenario studio = new QueueScenario();

    @Test
    void guessesAtAPinAreCountedAcrossCalls() {
        studio.set(rules -> rules.phoneHosts =
                List.of(new LineRules.PhoneHost("h", "Host", "+12125550177", Secrets.saltedHash("h", "4711"), true)));
        studio.call("caller");
        for (int i = 0; i < 3; i++) {
            studio.callFrom("forged" + i, "+12125550177");
            studio.press("forged" + i, "1111#2222#3333#");
            studio.hearsOutAnnouncement("forged" + i);
            assertThat(studio.line("forged" + i).state()).isEqualTo(LineState.ENDED);
        }
        studio.callFrom("locked-out", "+12125550177");
        studio.press("locked-out", "4711#");
        assertThat(studio.in(CallGroup.ON_AIR)).isEmpty();

        studio.pass((int) PhoneHostDecisions.LOCKED_OUT_FOR.toSeconds() + 1);
        studio.callFrom("host", "+12125550177");
        studio.press("host", "4711#");
        assertThat(studio.in(CallGroup.ON_AIR)).containsExactlyInAnyOrder("host", "caller");
        studio.hangUp("host");
        assertThat(studio.in(CallGroup.WAITING)).containsExactly("caller");
    }
}
