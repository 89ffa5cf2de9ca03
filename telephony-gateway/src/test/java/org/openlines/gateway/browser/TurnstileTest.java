package org.openlines.gateway.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class TurnstileTest {
    private Instant now = Instant.EPOCH;
    private final Turnstile turnstile = new Turnstile(() -> now);

    @Test
    void anAddressMayCallAgainOnceItsMinuteIsOver() {
        for (int i = 0; i < Limit.most("New calls from one address"); i++) {
            assertThat(turnstile.mayCall("a")).isTrue();
        }
        now = now.plusSeconds(59);
        assertThat(turnstile.mayCall("a")).isFalse();

        now = now.plusSeconds(1);

        assertThat(turnstile.mayCall("a")).isTrue();
    }

    @Test
    void aClosedSocketMakesRoom() {
        for (int i = 0; i < Limit.most("Call-in sockets from one address"); i++) {
            assertThat(turnstile.hasRoomFor("a")).isTrue();
            turnstile.opened("a");
        }
        assertThat(turnstile.hasRoomFor("a")).isFalse();

        turnstile.closed("a");

        assertThat(turnstile.hasRoomFor("a")).isTrue();
    }

    @Test
    void aCallerCannotChooseTheAddressThatIsCounted() {
        String caller = Visitor.address("192.0.2.1", null);

        assertThat(Visitor.address("192.0.2.1", "198.51.100.9")).isEqualTo(caller);
        assertThat(Visitor.address("127.0.0.1", "198.51.100.9, 192.0.2.1")).isEqualTo(caller);
        assertThat(Visitor.address("2001:db8::1", null)).isEqualTo(Visitor.address("2001:db8::2", null));
    }
}
