package org.openlines.dashboard.live;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.websockets.next.WebSocket;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.dashboard.access.User;
import org.openlines.dashboard.access.UserAuthenticator;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.service.roles.OpenTo;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;
import org.openlines.sockets.SocketWriter;

/**
 * The WebSocket for a browser's microphone and headphones. The leg follows from who signed in and is never
 * the client's to choose, which is what keeps a producer out of the programme.
 */
@Singleton // without a scope, @Incoming would make it one instance for each use
@WebSocket(path = HeadsetEndpoint.PATH)
@OpenTo(value = Role.PRODUCER, route = "GET " + HeadsetEndpoint.PATH)
class HeadsetEndpoint extends SocketEndpoint {
    static final String PATH = "/api/host/audio";

    private static final String CHANNEL = "headset-changes";
    private static final Duration STALE = Duration.ofMillis(500);

    private final Map<String, HeadsetConnection> byLeg = new ConcurrentHashMap<>();
    private final Publisher publisher;
    private final AudioBus audio;
    private final InstantSource clock;
    private final AudioSink heard;

    private final UserAuthenticator authenticator;
    private final Subscription takeovers;

    HeadsetEndpoint(
            Publisher publisher,
            AudioBus audio,
            InstantSource clock,
            UserAuthenticator authenticator,
            Subscriptions subscriptions) {
        this.authenticator = authenticator;
        this.publisher = publisher;
        this.audio = audio;
        this.clock = clock;
        this.heard = audio.sink(Topic.AUDIO_HEARD);
        takeovers = subscriptions.to(
                CHANNEL, Interest.in(StudioEvent.HeadsetTaken.class).at(whileConnected(Pace.UNHURRIED)));
    }

    void start(@Observes StartupEvent start) {
        audio.subscribe(Topic.AUDIO_RETURN, STALE, whileConnected(Pace.LIVE), frames -> frames.forEach(this::play));
        takeovers.open();
        authenticator.onChange(this::closeRevoked);
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return takeovers.deliver(batch, envelope -> {
            if (envelope.message() instanceof StudioEvent.HeadsetTaken taken) {
                HeadsetConnection held = byLeg.get(taken.leg());
                if (held != null && held.since().isBefore(taken.at())) {
                    held.handOver();
                }
            }
        });
    }

    private void closeRevoked() {
        for (HeadsetConnection headset : byLeg.values()) {
            if (!authenticator.knows(headset.user())) {
                headset.close(ConsoleSockets.REVOKED, ConsoleSockets.NO_LONGER_SIGNED_IN);
                publisher.publish(new StudioEvent.HeadsetRemoved(headset.leg()));
            }
        }
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        User user = User.of(request);
        return new SocketAdmission(request, ConsoleSockets.WRITE_LIMITS, socket -> open(user, socket));
    }

    /** The newest browser wins, so that a reload never waits for its own dead socket. */
    private HeadsetConnection open(User user, SocketWriter socket) {
        String leg = Objects.requireNonNull(user.leg());
        HeadsetConnection headset = new HeadsetConnection(
                user, leg, socket, heard, clock, () -> System.nanoTime() / 1_000_000, gone -> byLeg.remove(leg, gone));
        HeadsetConnection earlier = byLeg.put(leg, headset);
        if (earlier != null) {
            earlier.handOver();
        }
        publisher.publish(new StudioEvent.HeadsetTaken(leg, headset.since()));
        // Access may have ended during the handshake.
        closeRevoked();
        return headset;
    }

    private Supplier<Pace> whileConnected(Pace pace) {
        return () -> byLeg.isEmpty() ? Pace.BACKGROUND : pace;
    }

    private void play(AudioFrame frame) {
        HeadsetConnection headset = byLeg.get(frame.leg());
        if (headset != null && frame.rate() == HeadsetConnection.RATE) {
            headset.play(frame.samples());
        }
    }
}
