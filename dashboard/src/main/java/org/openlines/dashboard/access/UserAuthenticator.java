package org.openlines.dashboard.access;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.openlines.security.Secrets;

/**
 * Finds the user of a token or a cookie. It answers from memory, so nobody is signed out while PostgreSQL is down. A
 * cookie is signed, not stored: every replica honours it, and it is void once its invitation is revoked or its
 * browser has signed out.
 */
public final class UserAuthenticator {
    static final Duration COOKIE_LIFE = Duration.ofDays(30);

    private final String ownerToken;
    private final InstantSource clock;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile List<Credential> credentials = List.of();

    /** When the last cookie of each expires. */
    private final Map<String, Instant> endedSessions = new ConcurrentHashMap<>();

    UserAuthenticator(String ownerToken, InstantSource clock) {
        this.ownerToken = ownerToken;
        this.clock = clock;
    }

    /** Whether the user is still signed in. An open socket checks this {@linkplain #onChange after each change}. */
    public boolean knows(User user) {
        return byId(user.id()).isPresent() && (user.session() == null || !endedSessions.containsKey(user.session()));
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    void replace(List<Credential> current) {
        credentials = List.copyOf(current);
        listeners.forEach(Runnable::run);
    }

    void endSessions(Map<String, Instant> ended) {
        endedSessions.putAll(ended);
        endedSessions.values().removeIf(clock.instant()::isAfter);
        listeners.forEach(Runnable::run);
    }

    List<Credential> all() {
        return credentials;
    }

    Optional<User> bySecret(String secret) {
        if (Secrets.matches(ownerToken, secret)) {
            return Optional.of(User.OWNER);
        }
        String hash = Credential.hash(secret);
        return find(credential -> credential.secretHash().equals(hash));
    }

    /** {@code user.expiry.session.signature}. A user who has no session begins one. */
    String cookieFor(User user) {
        String claim = user.id() + "." + clock.instant().plus(COOKIE_LIFE).getEpochSecond() + "."
                + Objects.requireNonNullElseGet(user.session(), Credential::newSecret);
        return claim + "." + Secrets.sign(ownerToken, claim);
    }

    /** A cookie of release 0.1 has no session id, so one is derived from its signature. */
    Optional<User> byCookie(String cookie) {
        String[] parts = cookie.split("\\.", -1);
        boolean good = (parts.length == 3 || parts.length == 4)
                && Secrets.matches(
                        Secrets.sign(ownerToken, cookie.substring(0, cookie.lastIndexOf('.'))), parts[parts.length - 1])
                && Long.parseLong(parts[1]) > clock.instant().getEpochSecond();
        return good
                ? byId(parts[0])
                        .map(user -> new User(user.id(), user.name(), user.role(), sessionOf(parts)))
                        .filter(this::knows)
                : Optional.empty();
    }

    /** The signature is hashed, since session ids are stored and a stored signature would let a cookie be forged. */
    private static String sessionOf(String[] parts) {
        return parts.length == 3 ? Credential.hash(parts[2]) : parts[2];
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
