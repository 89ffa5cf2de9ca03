package org.openlines.dashboard.access;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/**
 * Who a secret or a cookie belongs to. It answers from memory, so nobody is signed out while PostgreSQL is down. A
 * cookie is signed, not stored: every replica honours it, and it is void once its invitation is revoked.
 */
public final class Keyring {
    static final Duration COOKIE_LIFE = Duration.ofDays(30);

    private final String ownerToken;
    private final InstantSource clock;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile List<Credential> credentials = List.of();

    Keyring(String ownerToken, InstantSource clock) {
        this.ownerToken = ownerToken;
        this.clock = clock;
    }

    /** Whether the user may stay: a socket asks again {@linkplain #onChange after each change}. */
    public boolean knows(User user) {
        return byId(user.id()).isPresent();
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    void replace(List<Credential> current) {
        credentials = List.copyOf(current);
        listeners.forEach(Runnable::run);
    }

    List<Credential> all() {
        return credentials;
    }

    Optional<User> bySecret(String secret) {
        if (Secrets.same(secret, ownerToken)) {
            return Optional.of(User.OWNER);
        }
        String hash = Secrets.hash(secret);
        return find(credential -> credential.secretHash().equals(hash));
    }

    String cookieFor(User user) {
        String claim = user.id() + "." + clock.instant().plus(COOKIE_LIFE).getEpochSecond();
        return claim + "." + Secrets.sign(ownerToken, claim);
    }

    Optional<User> byCookie(String cookie) {
        String[] parts = cookie.split("\\.", -1);
        boolean good = parts.length == 3
                && Secrets.same(parts[2], Secrets.sign(ownerToken, parts[0] + "." + parts[1]))
                && Long.parseLong(parts[1]) > clock.instant().getEpochSecond();
        return good ? byId(parts[0]) : Optional.empty();
    }

    private Optional<User> byId(String id) {
        return id.equals(User.OWNER.id())
                ? Optional.of(User.OWNER)
                : find(credential -> credential.id().equals(id));
    }

    private Optional<User> find(Predicate<Credential> wanted) {
        return credentials.stream().filter(wanted).findAny().map(Credential::user);
    }
}
