package org.openlines.dashboard.live;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.openlines.contracts.Envelope;
import org.openlines.contracts.Topic;
import org.openlines.dashboard.access.Keyring;
import org.openlines.dashboard.access.Role;
import org.openlines.dashboard.access.User;
import org.openlines.dashboard.status.Probes;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
import org.openlines.service.Door;
import org.openlines.service.Problem;
import org.openlines.service.Rehearsals;

/** {@code WS /api/events}: everything that the console shows, as it happens. */
@Singleton
class EventSocket {
    private static final int MAX_SOCKETS = 100;
    private static final long MAX_UNSENT_CHARS = 2 << 20;
    private static final long BEAT_MS = 3_000;
    /** No console shows these, and there may be thousands. */
    private static final String OPT_OUTS = "text_opt_out/";

    private final Set<Console> consoles = ConcurrentHashMap.newKeySet();
    private final Mirror mirror;
    private final Probes probes;
    private final Keyring keyring;
    private final SpokenWords words;

    EventSocket(InstantSource clock, Probes probes, Keyring keyring, StateView state, Vertx vertx) {
        this.keyring = keyring;
        this.mirror = new Mirror(clock);
        this.probes = probes;
        this.words = new SpokenWords(
                state, mirror, clock, (wait, task) -> vertx.setTimer(wait.toMillis(), timer -> task.run()));
    }

    void start(@Observes StartupEvent start, Bus bus, Vertx vertx) {
        bus.state().listen((before, after) -> {
            if (after != null && after.key().startsWith(OPT_OUTS)) {
                return;
            }
            if (after != null) {
                mirror.put(after.key(), Envelope.of(after).type(), after);
            } else if (before != null) {
                mirror.remove(before.key());
            }
        });
        bus.subscribe(Topic.EVENTS, new Interest(type -> mirror.isWatched(), Pace.UNHURRIED), this::announce);
        bus.subscribe(Topic.LIVE, this::announce);
        vertx.setPeriodic(BEAT_MS, timer -> beat());
        // The host's microphone passes through this process, and would wait for a burst of calls to be shown.
        Rehearsals.start(bus.state(), () -> {
            Envelope line = Rehearsals.readLine();
            new Mirror(InstantSource.system()).put("line", line.type(), line.message());
        });
        keyring.onChange(this::closeUnwelcome);
    }

    private void closeUnwelcome() {
        consoles.stream()
                .filter(console -> !keyring.knows(console.user))
                .forEach(console -> console.close(Sockets.REVOKED, Sockets.NO_LONGER_SIGNED_IN));
    }

    void install(@Observes Router router) {
        router.get("/api/events").handler(this::open);
    }

    private void open(RoutingContext context) {
        if (consoles.size() >= MAX_SOCKETS) {
            Door.refuse(context, new Problem(429, MAX_SOCKETS + " consoles are open already. Close one."));
            return;
        }
        Sockets.upgrade(context, socket -> {
            Console console = new Console(User.of(context), socket, this::forget);
            socket.closeHandler(closed -> forget(console));
            consoles.add(console);
            mirror.join(console);
            // Access may have ended during the handshake.
            closeUnwelcome();
        });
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

    private void forget(Console console) {
        consoles.remove(console);
        mirror.leave(console);
    }

    static final class Console implements Mirror.Watcher {
        private final User user;
        private final ServerWebSocket socket;
        private final Consumer<Console> forget;
        private final AtomicLong unsent = new AtomicLong();

        Console(User user, ServerWebSocket socket, Consumer<Console> forget) {
            this.user = user;
            this.socket = socket;
            this.forget = forget;
        }

        @Override
        public Role role() {
            return user.role();
        }

        /** One that falls behind is closed: it comes back to a fresh snapshot, and has delayed nobody. */
        @Override
        public void send(String message) {
            if (unsent.getAndAdd(message.length()) > MAX_UNSENT_CHARS) {
                close(Sockets.TOO_SLOW, "This connection fell too far behind.");
            } else {
                socket.writeTextMessage(message).onComplete(sent -> unsent.addAndGet(-message.length()));
            }
        }

        void close(short code, String reason) {
            forget.accept(this);
            socket.close(code, reason);
        }
    }
}
