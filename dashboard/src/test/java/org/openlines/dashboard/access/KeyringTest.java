package org.openlines.dashboard.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Role;
import org.openlines.security.Secrets;

class KeyringTest {
    private static final Credential PAT = new Credential(
            "pat", Credential.Kind.INVITATION, "Pat", Role.PRODUCER, Credential.hash("pats-secret"), Instant.EPOCH);

    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final Keyring keyring = new Keyring("owners-token", () -> now);

    @Test
    void theOwnerNeedsNoDatabase() {
        assertThat(keyring.bySecret("owners-token")).contains(User.OWNER);
        assertThat(keyring.byCookie(keyring.cookieFor(User.OWNER)).map(User::leg))
                .contains(Legs.HOST);
    }

    @Test
    void revokingAnInvitationVoidsItsLinkAndItsCookies() {
        keyring.replace(List.of(PAT));
        String cookie = keyring.cookieFor(keyring.bySecret("pats-secret").orElseThrow());
        assertThat(keyring.byCookie(cookie).map(User::id)).contains(PAT.id());

        keyring.replace(List.of());
        assertThat(keyring.bySecret("pats-secret")).isEmpty();
        assertThat(keyring.byCookie(cookie)).isEmpty();
    }

    @Test
    void aCookieCannotBeEditedOrTakenToAnotherStudio() {
        keyring.replace(List.of(PAT));
        String cookie = keyring.cookieFor(PAT.user());
        assertThat(keyring.byCookie(cookie.replaceFirst("pat", "owner"))).isEmpty();
        assertThat(new Keyring("another", () -> now).byCookie(keyring.cookieFor(User.OWNER)))
                .isEmpty();
    }

    @Test
    void signingOutEndsEveryCookieOfThatBrowserAndNoOther() {
        String first = keyring.cookieFor(User.OWNER);
        User tab = keyring.byCookie(first).orElseThrow();
        now = now.plusSeconds(60);
        String renewed = keyring.cookieFor(tab);
        String otherBrowser = keyring.cookieFor(User.OWNER);

        keyring.endSessions(Map.of(tab.session(), now.plus(Keyring.COOKIE_LIFE)));

        assertThat(keyring.knows(tab)).isFalse();
        assertThat(keyring.byCookie(first)).isEmpty();
        assertThat(keyring.byCookie(renewed)).isEmpty();
        assertThat(keyring.byCookie(otherBrowser)).isPresent();
        assertThat(keyring.knows(User.OWNER)).isTrue();
    }

    @Test
    void aCookieOfTheFirstReleaseWorksUntilItSignsOut() {
        String claim = "owner." + now.plusSeconds(60).getEpochSecond();
        String cookie = claim + "." + Secrets.sign("owners-token", claim);

        keyring.endSessions(Map.of(keyring.byCookie(cookie).orElseThrow().session(), now.plusSeconds(60)));

        assertThat(keyring.byCookie(cookie)).isEmpty();
    }

    @Test
    void aCookieExpires() {
        String cookie = keyring.cookieFor(User.OWNER);
        now = now.plus(Keyring.COOKIE_LIFE).minusSeconds(1);
        assertThat(keyring.byCookie(cookie)).isPresent();
        now = now.plusSeconds(1);
        assertThat(keyring.byCookie(cookie)).isEmpty();
    }

    @Property(seed = "8", tries = 300)
    void noiseIsNobody(@ForAll String one, @ForAll String other) {
        assertThat(keyring.bySecret(one)).isEmpty();
        assertThat(keyring.byCookie(one)).isEmpty();
        assertThat(keyring.byCookie("owner." + one + "." + other)).isEmpty();
    }

    @Test
    void onlyAHostsLegIsOneThatTheRouterAirs() {
        assertThat(User.OWNER.leg()).isEqualTo(Legs.HOST);
        assertThat(new User("1", "Sam", Role.HOST).leg()).isEqualTo(Legs.cohost("Sam"));
        assertThat(new User("2", "host", Role.PRODUCER).leg()).matches(leg -> !Legs.isHostOrCohost(leg));
        assertThat(new User("3", "Val", Role.VIEWER).leg()).isNull();
    }
}
