package org.openlines.dashboard.live;

import io.quarkus.runtime.StartupEvent;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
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
import org.openlines.service.Allowance;

/**
 * {@code WS /api/host/audio}: a browser's microphone and headphones. The leg follows from who signed in and is never
 * the client's to choose, which is what keeps a producer out of the programme.
 */
@Singleton
class AudioSocket {
    private static final int RATE = 48_000;
    private static final int FRAME_SAMPLES = RATE * AudioFrame.MILLIS / 1_000;
    private static final int FRAME_BYTES = FRAME_SAMPLES * Short.BYTES;
    private static final int MAX_UNSENT_FRAMES = 15;

    /** Room for the burst after a stall. All headsets share one way to Kafka, which a flood from one would fill. */
    private static final int MAX_FRAMES_PER_SECOND = 250;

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
                        if (held != null && held.since.isBefore(taken.at())) {
                            held.handOver();
                        }
                    }
                });
        keyring.onChange(this::closeUnwelcome);
    }

    private void closeUnwelcome() {
        for (Headset headset : byLeg.values()) {
            if (!keyring.knows(headset.user)) {
                headset.close(Sockets.REVOKED, Sockets.NO_LONGER_SIGNED_IN);
                bus.publish(new StudioEvent.HeadsetRemoved(headset.leg));
            }
        }
    }

    void install(@Observes Router router) {
        router.get("/api/host/audio").handler(this::open);
    }

    /** The newest browser wins, so that a reload never waits for its own dead socket. */
    private void open(RoutingContext context) {
        User user = User.of(context);
        String leg = Objects.requireNonNull(user.leg());
        Sockets.upgrade(context, socket -> {
            Headset headset = new Headset(
                    user,
                    leg,
                    socket,
                    heard,
                    clock,
                    () -> System.nanoTime() / 1_000_000,
                    gone -> byLeg.remove(leg, gone));
            socket.binaryMessageHandler(headset::hear);
            socket.closeHandler(closed -> byLeg.remove(leg, headset));
            Headset earlier = byLeg.put(leg, headset);
            if (earlier != null) {
                earlier.handOver();
            }
            bus.publish(new StudioEvent.HeadsetTaken(leg, headset.since));
            // Access may have ended during the handshake.
            closeUnwelcome();
        });
    }

    private Supplier<Pace> whileWorn(Pace pace) {
        return () -> byLeg.isEmpty() ? Pace.BACKGROUND : pace;
    }

    private void play(AudioFrame frame) {
        Headset headset = byLeg.get(frame.leg());
        if (headset != null && frame.rate() == RATE) {
            headset.play(frame.samples());
        }
    }

    static final class Headset {
        private final User user;
        private final String leg;
        private final ServerWebSocket socket;
        private final AudioSink heard;
        private final InstantSource clock;
        private final LongSupplier monotonicMs;
        private final Consumer<Headset> forget;
        private final Instant since;
        private final AtomicInteger unsent = new AtomicInteger();
        private final Allowance frames = new Allowance(MAX_FRAMES_PER_SECOND);
        private volatile boolean closed;
        private int sequence;

        Headset(
                User user,
                String leg,
                ServerWebSocket socket,
                AudioSink heard,
                InstantSource clock,
                LongSupplier monotonicMs,
                Consumer<Headset> forget) {
            this.user = user;
            this.leg = leg;
            this.socket = socket;
            this.heard = heard;
            this.clock = clock;
            this.monotonicMs = monotonicMs;
            this.forget = forget;
            this.since = clock.instant();
        }

        void hear(Buffer frame) {
            if (closed) {
                return;
            }
            if (frame.length() != FRAME_BYTES) {
                close(Sockets.BAD_FRAME, "A frame is " + FRAME_BYTES + " bytes: 20 ms of 48 kHz 16-bit mono.");
                return;
            }
            if (!frames.take(1, monotonicMs.getAsLong())) {
                return;
            }
            short[] samples = new short[FRAME_SAMPLES];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = frame.getShortLE(i * Short.BYTES);
            }
            heard.send(List.of(AudioFrame.live(leg, RATE, sequence++, AudioFrame.micros(clock.instant()), samples)));
        }

        /** What a slow connection cannot take is dropped: late audio is worse than none. */
        void play(short[] samples) {
            if (unsent.get() >= MAX_UNSENT_FRAMES) {
                return;
            }
            Buffer frame = Buffer.buffer(samples.length * Short.BYTES);
            for (short sample : samples) {
                frame.appendShortLE(sample);
            }
            unsent.incrementAndGet();
            socket.writeBinaryMessage(frame).onComplete(sent -> unsent.decrementAndGet());
        }

        void handOver() {
            close(Sockets.TAKEN_OVER, "Another browser has taken over this microphone.");
        }

        void close(short code, String reason) {
            closed = true;
            forget.accept(this);
            socket.close(code, reason);
        }
    }
}
