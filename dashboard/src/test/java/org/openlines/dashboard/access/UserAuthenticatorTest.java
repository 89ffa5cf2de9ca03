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

class UserAuthenticatorTest {
    private static final Credential PAT = new Credential(
            "pat", Credential.Kind.INVITATION, "Pat", Role.PRODUCER, Credential.hash("pats-secret"), Instant.EPOCH);

    private Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private final UserAuthenticator authenticator = new UserAuthenticator("owners-token", () -> now);

    @Test
    void theOwnerNeedsNoDatabase() {
        assertThat(authenticator.bySecret("owners-token")).contains(User.OWNER);
        assertThat(authenticator.byCookie(authenticator.cookieFor(User.OWNER)).map(User::leg))
                .contains(Legs.HOST);
    }

    @Test
    void revokingAnInvitationVoidsItsLinkAndItsCookies() {
        authenticator.replace(List.of(PAT));
        String cookie =
                authenticator.cookieFor(authenticator.bySecret("pats-secret").orElseThrow());
        assertThat(authenticator.byCookie(cookie).map(User::id)).contains(PAT.id());

        authenticator.replace(List.of());
        assertThat(authenticator.bySecret("pats-secret")).isEmpty();
        assertThat(authenticator.byCookie(cookie)).isEmpty();
    }

    @Test
    void aCookieCannotBeEditedOrTakenToAnotherStudio() {
        authenticator.replace(List.of(PAT));
        String cookie = authenticator.cookieFor(PAT.user());
        assertThat(authenticator.byCookie(cookie.replaceFirst("pat", "owner"))).isEmpty();
        assertThat(new UserAuthenticator("another", () -> now).byCookie(authenticator.cookieFor(User.OWNER)))
                .isEmpty();
    }

    @Test
    void signingOutEndsEveryCookieOfThatBrowserAndNoOther() {
        String first = authenticator.cookieFor(User.OWNER);
        User tab = authenticator.byCookie(first).orElseThrow();
        now = now.plusSeconds(60);
        String renewed = authenticator.cookieFor(tab);
        String otherBrowser = authenticator.cookieFor(User.OWNER);

        authenticator.endSessions(Map.of(tab.session(), now.plus(UserAuthenticator.COOKIE_LIFE)));

        assertThat(authenticator.knows(tab)).isFalse();
        assertThat(authenticator.byCookie(first)).isEmpty();
        assertThat(authenticator.byCookie(renewed)).isEmpty();
        assertThat(authenticator.byCookie(otherBrowser)).isPresent();
        assertThat(authenticator.knows(User.OWNER)).isTrue();
    }

    @Test
    void aCookieOfTheFirstReleaseWorksUntilItSignsOut() {
        String claim = "owner." + now.plusSeconds(60).getEpochSecond();
        String cookie = claim + "." + Secrets.sign("owners-token", claim);

        authenticator.endSessions(
                Map.of(authenticator.byCookie(cookie).orElseThrow().session(), now.plusSeconds(60)));

        assertThat(authenticator.byCookie(cookie)).isEmpty();
    }

    @Test
    void aCookieExpires() {
        String cookie = authenticator.cookieFor(User.OWNER);
        now = now.plus(UserAuthenticator.COOKIE_LIFE).minusSeconds(1);
        assertThat(authenticator.byCookie(cookie)).isPresent();
        now = now.plusSeconds(1);
        assertThat(authenticator.byCookie(cookie)).isEmpty();
    }

    @Property(seed = "8", tries = 300)
    void noiseIsNobody(@ForAll String one, @ForAll String other) {
        assertThat(authenticator.bySecret(one)).isEmpty();
        assertThat(authenticator.byCookie(one)).isEmpty();
        assertThat(authenticator.byCookie("owner." + one + "." + other)).isEmpty();
    }

    @Test
    void onlyAHostsLegIsOneThatTheRouterAirs() {
        assertThat(User.OWNER.leg()).isEqualTo(Legs.HOST);
        assertThat(new User("1", "Sam", Role.HOST).leg()).isEqualTo(Legs.cohost("Sam"));
        assertThat(new User("2", "host", Role.PRODUCER).leg()).matches(leg -> !Legs.isHostOrCohost(leg));
        assertThat(new User("3", "Val", Role.VIEWER).leg()).isNull();
    }
}
