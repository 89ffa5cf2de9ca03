package org.openlines.dashboard.access;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jdbi.v3.core.Jdbi;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.dashboard.config.DashboardConfig;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.service.Problem;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores invitations, tokens and sign-outs, and keeps every replica's {@link UserAuthenticator} in step with them. */
@Singleton
class CredentialStore {
    static final int MAX = 200;

    private static final String CHANNEL = "credential-changes";
    private static final Logger LOG = LoggerFactory.getLogger(CredentialStore.class);
    private static final String CHANGED = "/api/users";

    private final Jdbi jdbi;
    private final Publisher publisher;
    private final InstantSource clock;
    private final UserAuthenticator authenticator;
    private final Subscription changes;
    private volatile boolean started;

    /** Sign-outs that are not yet stored in PostgreSQL. */
    private final Map<String, Instant> unsavedSignOuts = new ConcurrentHashMap<>();

    CredentialStore(
            Jdbi jdbi, Publisher publisher, InstantSource clock, DashboardConfig config, Subscriptions subscriptions) {
        this.jdbi = jdbi;
        this.publisher = publisher;
        this.clock = clock;
        this.authenticator = new UserAuthenticator(config.apiToken(), clock);
        changes =
                subscriptions.to(CHANNEL, Interest.in(StudioEvent.Changed.class).at(Pace.BACKGROUND));
    }

    @Produces
    @Singleton
    UserAuthenticator authenticator() {
        return authenticator;
    }

    void start(@Observes StartupEvent start) {
        changes.open();
        reload();
        started = true;
    }

    /** A revocation reaches the other replicas by event; this covers one that missed it. */
    @Scheduled(every = "30s", delayed = "30s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void reloadPeriodically() {
        if (started) {
            reloadOrKeep();
        }
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return changes.deliver(batch, envelope -> {
            if (envelope.message().equals(new StudioEvent.Changed(CHANGED))) {
                reloadOrKeep();
            }
        });
    }

    Credential add(Credential.Kind kind, String name, Role role, String secret) {
        if (authenticator.all().size() >= MAX) {
            throw Problem.conflict("There are " + MAX + " invitations and tokens already. Revoke one first.");
        }
        var credential = new Credential(
                UUID.randomUUID().toString(), kind, name, role, Credential.hash(secret), clock.instant());
        int added = name.equalsIgnoreCase(User.OWNER.name())
                ? 0
                : jdbi.withHandle(handle -> handle.createUpdate(
                                "insert into credentials values (:id, :kind, :name, :role, :secretHash, :createdAt)"
                                        + " on conflict do nothing")
                        .bind("id", credential.id())
                        .bind("kind", kind)
                        .bind("name", name)
                        .bind("role", role)
                        .bind("secretHash", credential.secretHash())
                        .bind("createdAt", credential.createdAt())
                        .execute());
        if (added == 0) {
            throw new Problem(409, "The name " + name + " is taken.", Map.of("name", "is taken"));
        }
        changed();
        return credential;
    }

    Credential revoke(Credential.Kind kind, String id) {
        reload();
        Credential revoked = authenticator.all().stream()
                .filter(credential ->
                        credential.kind() == kind && credential.id().equals(id))
                .findAny()
                .orElseThrow(() -> Problem.notFound("There is no such invitation or token."));
        jdbi.useHandle(handle -> handle.execute("delete from credentials where id = ?", id));
        changed();
        Optional.ofNullable(revoked.user().leg())
                .ifPresent(leg -> publisher.publish(new StudioEvent.HeadsetRemoved(leg)));
        return revoked;
    }

    /** Takes effect on this replica at once, also while PostgreSQL is down, and on the others once it is stored. */
    void signOut(String session) {
        Instant expiry = clock.instant().plus(UserAuthenticator.COOKIE_LIFE);
        authenticator.endSessions(Map.of(session, expiry));
        unsavedSignOuts.put(session, expiry);
        reload();
    }

    private void changed() {
        reload();
        List.of(CHANGED, "/api/invitations", "/api/tokens")
                .forEach(path -> publisher.publish(new StudioEvent.Changed(path)));
    }

    private void reloadOrKeep() {
        try {
            reload();
        } catch (RuntimeException e) {
            LOG.warn("Keeping the known credentials: {}", e.toString());
        }
    }

    private void exchangeSignOuts() {
        Map.copyOf(unsavedSignOuts).forEach((session, expiry) -> {
            jdbi.useHandle(handle -> {
                handle.execute("delete from ended_sessions where expires_at < now()");
                handle.execute("insert into ended_sessions values (?, ?) on conflict do nothing", session, expiry);
            });
            unsavedSignOuts.remove(session);
            publisher.publish(new StudioEvent.Changed(CHANGED));
        });
        authenticator.endSessions(jdbi.withHandle(handle -> handle.createQuery("select * from ended_sessions")
                .map((row, context) -> Map.entry(
                        row.getString("id"), row.getTimestamp("expires_at").toInstant()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue))));
    }

    private synchronized void reload() {
        exchangeSignOuts();
        authenticator.replace(jdbi.withHandle(handle -> handle.createQuery(
                        "select * from credentials order by created_at")
                .map((row, context) -> new Credential(
                        row.getString("id"),
                        Credential.Kind.valueOf(row.getString("kind")),
                        row.getString("name"),
                        Role.valueOf(row.getString("role")),
                        row.getString("secret_hash"),
                        row.getTimestamp("created_at").toInstant()))
                .list()));
    }
}
