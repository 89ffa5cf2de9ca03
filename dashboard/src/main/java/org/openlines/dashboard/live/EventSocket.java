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
import org.openlines.dashboard.access.Keyring;
import org.openlines.dashboard.access.User;
import org.openlines.dashboard.status.Probes;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.Problem;
import org.openlines.service.Rehearsals;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.service.roles.OpenTo;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;
import org.openlines.sockets.SocketWriter;

/** Everything that the console shows, as it happens. */
@Singleton // without a scope, @Incoming would make it one instance for each use
@WebSocket(path = EventSocket.PATH)
@OpenTo(value = Role.VIEWER, route = "GET " + EventSocket.PATH)
class EventSocket extends SocketEndpoint {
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

    private final Mirror mirror;
    private final Probes probes;
    private final Keyring keyring;
    private final SpokenWords words;
    private final Subscription meters;
    private final Subscription events;

    EventSocket(
            InstantSource clock,
            Probes probes,
            Keyring keyring,
            StateView state,
            Vertx vertx,
            Subscriptions subscriptions) {
        this.keyring = keyring;
        this.mirror = new Mirror(clock);
        this.probes = probes;
        this.words = new SpokenWords(
                state, mirror, clock, (wait, task) -> vertx.setTimer(wait.toMillis(), timer -> task.run()));
        meters = subscriptions.to(LIVE_CHANNEL, Interest.EVERYTHING);
        events = subscriptions.to(EVENT_CHANNEL, new Interest(type -> mirror.isWatched(), Pace.UNHURRIED));
    }

    void start(@Observes StartupEvent start, StateView state, Vertx vertx) {
        state.listen((before, after) -> {
            if (after != null && after.key().startsWith(OPT_OUTS)) {
                return;
            }
            if (after != null) {
                mirror.put(after.key(), Envelope.of(after).type(), after);
            } else if (before != null) {
                mirror.remove(before.key());
            }
        });
        events.open();
        meters.open();
        vertx.setPeriodic(BEAT_MS, timer -> beat());
        // The host's microphone passes through this process, and would wait for a burst of calls to be shown.
        Rehearsals.start(state, () -> {
            Envelope line = Rehearsals.readLine();
            new Mirror(InstantSource.system()).put("line", line.type(), line.message());
        });
        keyring.onChange(this::closeUnwelcome);
    }

    @Incoming(EVENT_CHANNEL)
    CompletionStage<Void> receiveEvents(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, this::announce);
    }

    @Incoming(LIVE_CHANNEL)
    CompletionStage<Void> receiveMeters(KafkaRecordBatch<String, byte[]> batch) {
        return meters.deliver(batch, this::announce);
    }

    private void closeUnwelcome() {
        consoles.stream()
                .filter(console -> !keyring.knows(console.user()))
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
            mirror.leave(gone);
            leave.run();
        });
        consoles.add(console);
        mirror.join(console);
        // Access may have ended during the handshake.
        closeUnwelcome();
        return console;
    }

    private void announce(Envelope envelope) {
        if (mirror.isWatched()) {
            mirror.announce(envelope.toJson());
            words.relay(envelope);
        }
    }

    /** A dead service cannot raise an alert about itself, so it is looked for, but only while somebody watches. */
    private void beat() {
        if (mirror.isWatched()) {
            mirror.beat();
            probes.status().onSuccess(status -> mirror.put("status", "status", status));
        } else {
            mirror.remove("status");
        }
    }
}
