package org.openlines.dashboard.live;

import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.openlines.contracts.AudioFrame;
import org.openlines.dashboard.access.User;
import org.openlines.messaging.AudioSink;
import org.openlines.sockets.PerSecondLimit;
import org.openlines.sockets.SocketListener;
import org.openlines.sockets.SocketWriter;

/** One browser's microphone and headphones, as frames of 48 kHz PCM. */
final class HeadsetConnection implements SocketListener {
    static final int RATE = 48_000;
    private static final int FRAME_SAMPLES = RATE * AudioFrame.MILLIS / 1_000;
    private static final int FRAME_BYTES = FRAME_SAMPLES * Short.BYTES;
    private static final int MAX_UNSENT_FRAMES = 15;

    /** Rate limit, with room for the burst after a stall. All headsets share one Kafka producer, which one could flood. */
    private static final int MAX_FRAMES_PER_SECOND = 250;

    private final User user;
    private final String leg;
    private final SocketWriter socket;
    private final AudioSink heard;
    private final InstantSource clock;
    private final LongSupplier monotonicMs;
    private final Consumer<HeadsetConnection> forget;
    private final Instant since;
    private final AtomicInteger unsent = new AtomicInteger();
    private final PerSecondLimit frames = new PerSecondLimit(MAX_FRAMES_PER_SECOND);
    private volatile boolean closed;
    private int sequence;

    HeadsetConnection(
            User user,
            String leg,
            SocketWriter socket,
            AudioSink heard,
            InstantSource clock,
            LongSupplier monotonicMs,
            Consumer<HeadsetConnection> forget) {
        this.user = user;
        this.leg = leg;
        this.socket = socket;
        this.heard = heard;
        this.clock = clock;
        this.monotonicMs = monotonicMs;
        this.forget = forget;
        this.since = clock.instant();
    }

    User user() {
        return user;
    }

    String leg() {
        return leg;
    }

    Instant since() {
        return since;
    }

    @Override
    public void onBinary(Buffer frame) {
        if (closed) {
            return;
        }
        if (frame.length() != FRAME_BYTES) {
            close(ConsoleSockets.BAD_FRAME, "A frame is " + FRAME_BYTES + " bytes: 20 ms of 48 kHz 16-bit mono.");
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

    @Override
    public void onError() {
        socket.close();
    }

    @Override
    public void onClose() {
        forget.accept(this);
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
        socket.send(frame, unsent::decrementAndGet);
    }

    void handOver() {
        close(ConsoleSockets.TAKEN_OVER, "Another browser has taken over this microphone.");
    }

    void close(int code, String reason) {
        closed = true;
        forget.accept(this);
        socket.close(code, reason);
    }
}
