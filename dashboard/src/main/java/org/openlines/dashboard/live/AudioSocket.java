package org.openlines.dashboard.live;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.websockets.next.WebSocket;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.dashboard.access.Keyring;
import org.openlines.dashboard.access.User;
import org.openlines.messaging.AudioSink;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.sockets.SocketAdmission;
import org.openlines.sockets.SocketEndpoint;
import org.openlines.sockets.SocketWriter;

/**
 * A browser's microphone and headphones. The leg follows from who signed in and is never
 * the client's to choose, which is what keeps a producer out of the programme.
 */
@WebSocket(path = "/api/host/audio")
class AudioSocket extends SocketEndpoint {
    private static final Duration STALE = Duration.ofMillis(500);

    private final Map<String, Headset> byLeg = new ConcurrentHashMap<>();
    private final Bus bus;
    private final InstantSource clock;
    private final AudioSink heard;

    private final Keyring keyring;

    AudioSocket(Bus bus, InstantSource clock, Keyring keyring) {
        this.keyring = keyring;
        this.bus = bus;
        this.clock = clock;
        this.heard = bus.audioSink(Topic.AUDIO_HEARD);
    }

    void start(@Observes StartupEvent start) {
        bus.subscribeToAudio(Topic.AUDIO_RETURN, STALE, whileWorn(Pace.LIVE), frames -> frames.forEach(this::play));
        bus.subscribe(
                Topic.EVENTS, Interest.in(StudioEvent.HeadsetTaken.class).at(whileWorn(Pace.UNHURRIED)), envelope -> {
                    if (envelope.message() instanceof StudioEvent.HeadsetTaken taken) {
                        Headset held = byLeg.get(taken.leg());
                        if (held != null && held.since().isBefore(taken.at())) {
                            held.handOver();
                        }
                    }
                });
        keyring.onChange(this::closeUnwelcome);
    }

    private void closeUnwelcome() {
        for (Headset headset : byLeg.values()) {
            if (!keyring.knows(headset.user())) {
                headset.close(ConsoleSockets.REVOKED, ConsoleSockets.NO_LONGER_SIGNED_IN);
                bus.publish(new StudioEvent.HeadsetRemoved(headset.leg()));
            }
        }
    }

    @Override
    protected SocketAdmission admit(RoutingContext request) {
        User user = User.of(request);
        return new SocketAdmission(request, ConsoleSockets.WRITE_LIMITS, socket -> open(user, socket));
    }

    /** The newest browser wins, so that a reload never waits for its own dead socket. */
    private Headset open(User user, SocketWriter socket) {
        String leg = Objects.requireNonNull(user.leg());
        Headset headset = new Headset(
                user, leg, socket, heard, clock, () -> System.nanoTime() / 1_000_000, gone -> byLeg.remove(leg, gone));
        Headset earlier = byLeg.put(leg, headset);
        if (earlier != null) {
            earlier.handOver();
        }
        bus.publish(new StudioEvent.HeadsetTaken(leg, headset.since()));
        // Access may have ended during the handshake.
        closeUnwelcome();
        return headset;
    }

    private Supplier<Pace> whileWorn(Pace pace) {
        return () -> byLeg.isEmpty() ? Pace.BACKGROUND : pace;
    }

    private void play(AudioFrame frame) {
        Headset headset = byLeg.get(frame.leg());
        if (headset != null && frame.rate() == Headset.RATE) {
            headset.play(frame.samples());
        }
    }
}
