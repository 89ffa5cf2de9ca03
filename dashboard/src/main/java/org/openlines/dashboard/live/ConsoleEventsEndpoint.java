package org.openlines.dashboard.live;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Role;
import org.openlines.dashboard.access.User;
import org.openlines.dashboard.access.UserAuthenticator;
import org.openlines.dashboard.status.HealthProbes;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.JitWarmUp;
import org.openlines.service.Problem;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.service.roles.OpenTo;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;
import org.openlines.sockets.SocketWriter;

/** The WebSocket that sends a console the studio's state and events. */
@Singleton // without a scope, @Incoming would make it one instance for each use
@WebSocket(path = ConsoleEventsEndpoint.PATH)
@OpenTo(value = Role.VIEWER, route = "GET " + ConsoleEventsEndpoint.PATH)
class ConsoleEventsEndpoint extends SocketEndpoint {
    static final String PATH = "/api/events";

    private static final String EVENT_CHANNEL = "console-events";
    private static final String LIVE_CHANNEL = "console-meters";
    private static final int MAX_SOCKETS = 100;
    private static final long BEAT_MS = 3_000;
    /** No console shows these, and there may be thousands. */
    private static final String OPT_OUTS = "text_opt_out/";

    private final Set<ConsoleConnection> consoles = ConcurrentHashMap.newKeySet();
    /** One for each open console and each handshake under way. */
    private final Set<Object> places = ConcurrentHashMap.newKeySet();

    private final ConsoleBroadcaster broadcaster;
    private final HealthProbes probes;
    private final UserAuthenticator authenticator;
    private final RedactedTranscriptRelay words;
    private final Subscription meters;
    private final Subscription events;

    ConsoleEventsEndpoint(
            InstantSource clock,
            HealthProbes probes,
            UserAuthenticator authenticator,
            StateView state,
            Vertx vertx,
            Subscriptions subscriptions) {
        this.authenticator = authenticator;
        this.broadcaster = new ConsoleBroadcaster(clock);
        this.probes = probes;
        this.words = new RedactedTranscriptRelay(
                state, broadcaster, clock, (wait, task) -> vertx.setTimer(wait.toMillis(), timer -> task.run()));
        meters = subscriptions.to(LIVE_CHANNEL, Interest.EVERYTHING);
        events = subscriptions.to(EVENT_CHANNEL, new Interest(type -> broadcaster.isWatched(), Pace.UNHURRIED));
    }

    void start(@Observes StartupEvent start, StateView state, Vertx vertx) {
        state.listen((before, after) -> {
            if (after != null && after.key().startsWith(OPT_OUTS)) {
                return;
            }
            if (after != null) {
                broadcaster.put(after.key(), Envelope.of(after).type(), after);
            } else if (before != null) {
                broadcaster.remove(before.key());
            }
        });
        events.open();
        meters.open();
        vertx.setPeriodic(BEAT_MS, timer -> beat());
        // JIT warm-up: interpreted, broadcasting a burst of calls would delay the host's audio in this process.
        JitWarmUp.start(state, () -> {
            Envelope line = JitWarmUp.readLine();
            new ConsoleBroadcaster(InstantSource.system()).put("line", line.type(), line.message());
        });
        authenticator.onChange(this::closeRevoked);
    }

    @Incoming(EVENT_CHANNEL)
    CompletionStage<Void> receiveEvents(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, this::announce);
    }

    @Incoming(LIVE_CHANNEL)
    CompletionStage<Void> receiveMeters(KafkaRecordBatch<String, byte[]> batch) {
        return meters.deliver(batch, this::announce);
    }

    private void closeRevoked() {
        consoles.stream()
                .filter(console -> !authenticator.knows(console.user()))
                .forEach(console -> console.close(ConsoleSockets.REVOKED, ConsoleSockets.NO_LONGER_SIGNED_IN));
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        User user = User.of(request);
        Object place = new Object();
        Runnable leave = () -> places.remove(place);
        SocketAdmission admission =
                new SocketAdmission(request, ConsoleSockets.WRITE_LIMITS, socket -> open(user, socket, leave));
        synchronized (places) {
            if (places.size() >= MAX_SOCKETS) {
                throw new Problem(429, MAX_SOCKETS + " consoles are open already. Close one.");
            }
            places.add(place);
        }
        return admission.onEnd(leave);
    }

    private ConsoleConnection open(User user, SocketWriter socket, Runnable leave) {
        ConsoleConnection console = new ConsoleConnection(user, socket, gone -> {
            consoles.remove(gone);
            broadcaster.leave(gone);
            leave.run();
        });
        consoles.add(console);
        broadcaster.join(console);
        // Access may have ended during the handshake.
        closeRevoked();
        return console;
    }

    private void announce(Envelope envelope) {
        if (broadcaster.isWatched()) {
            broadcaster.announce(envelope.toJson());
            words.relay(envelope);
        }
    }

    /** Polls every service's health while a console is open, since a dead service cannot raise an alert itself. */
    private void beat() {
        if (broadcaster.isWatched()) {
            broadcaster.sendHeartbeat();
            probes.status().onSuccess(status -> broadcaster.put("status", "status", status));
        } else {
            broadcaster.remove("status");
        }
    }
}
