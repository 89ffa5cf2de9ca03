package org.openlines.gateway.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class CallInRateLimiterTest {
    private Instant now = Instant.EPOCH;
    private final CallInRateLimiter rateLimiter = new CallInRateLimiter(() -> now);

    @Test
    void anAddressMayCallAgainOnceItsMinuteIsOver() {
        for (int i = 0; i < Limit.most("New calls from one address"); i++) {
            assertThat(rateLimiter.mayCall("a")).isTrue();
        }
        now = now.plusSeconds(59);
        assertThat(rateLimiter.mayCall("a")).isFalse();

        now = now.plusSeconds(1);

        assertThat(rateLimiter.mayCall("a")).isTrue();
    }

    @Test
    void aClosedSocketMakesRoom() {
        for (int i = 0; i < Limit.most("Call-in sockets from one address"); i++) {
            assertThat(rateLimiter.hasRoomFor("a")).isTrue();
            rateLimiter.opened("a");
        }
        assertThat(rateLimiter.hasRoomFor("a")).isFalse();

        rateLimiter.closed("a");

        assertThat(rateLimiter.hasRoomFor("a")).isTrue();
    }

    @Test
    void aCallerCannotChooseTheAddressThatIsCounted() {
        String caller = RequestOrigin.address("192.0.2.1", null);

        assertThat(RequestOrigin.address("192.0.2.1", "198.51.100.9")).isEqualTo(caller);
        assertThat(RequestOrigin.address("127.0.0.1", "198.51.100.9, 192.0.2.1"))
                .isEqualTo(caller);
        assertThat(RequestOrigin.address("2001:db8::1", null)).isEqualTo(RequestOrigin.address("2001:db8::2", null));
    }
}
