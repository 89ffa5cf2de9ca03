package org.openlines.router.mixer;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Samples;
import org.openlines.contracts.AudioFrame;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The mixer's thread, which mixes on absolute deadlines and never allocates, locks, logs or waits on I/O; and a second
 * that does all those things with each {@link MixedFrame}. Both sleep while there is nothing to mix.
 */
public final class MixerEngine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MixerEngine.class);
    private static final int TICKS = 4;
    private static final long MAX_CATCH_UP_NANOS = 25 * Frames.NANOS;
    private static final long REST_NANOS = 500_000_000;
    private static final int LINGER_FRAMES = 25;
    private static final float QUIET_PEAK = 0.02f;

    private final Mixer mixer;
    private final MixerClock pace;
    private final FrameTimeline timeline = new FrameTimeline();
    private final MixedFrame[] ticks = new MixedFrame[TICKS];
    private final Thread mixing = new Thread(this::mix, "mixer");
    private final Thread sending = new Thread(this::send, "mixer-outputs");
    private Consumer<MixedFrame> outputs = tick -> {};
    private BooleanSupplier needed = () -> false;

    private volatile MixPlan plan = MixPlan.empty(1, 1, false);
    private volatile long mixed;
    private volatile long sent;
    private volatile @Nullable RuntimeException failure;
    private volatile boolean closed;

    public MixerEngine(MediaInput bed, MixerClock pace) {
        this.mixer = new Mixer(bed);
        this.pace = pace;
        Arrays.setAll(ticks, index -> new MixedFrame());
    }

    /** @param needed whether to mix although no leg is there; it is asked on the mixer's thread */
    public void start(Consumer<MixedFrame> outputs, BooleanSupplier needed) {
        this.outputs = outputs;
        this.needed = needed;
        for (Thread thread : List.of(sending, mixing)) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    public void follow(MixPlan next) {
        plan = next;
        wake();
    }

    /** Makes a resting mixer check at once whether there is anything to mix. */
    public void wake() {
        LockSupport.unpark(mixing);
    }

    public boolean isRunning() {
        return mixing.isAlive() && sending.isAlive();
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(mixing);
        LockSupport.unpark(sending);
    }

    private void mix() {
        long due = System.nanoTime();
        int linger = 0;
        while (!closed) {
            long now = System.nanoTime();
            boolean resting = linger == 0;
            if (!plan.isVacant() || needed.getAsBoolean()) {
                linger = LINGER_FRAMES;
            }
            if (linger == 0) {
                LockSupport.parkNanos(REST_NANOS);
                continue;
            }
            if (resting || now - due > MAX_CATCH_UP_NANOS) {
                due = now;
                timeline.skipTo(wallFrame(0));
            }
            if (due - now > 0) {
                LockSupport.parkNanos(due - now);
            } else if (mixed - sent == TICKS) {
                LockSupport.parkNanos(Frames.NANOS / 20);
            } else {
                cycle(due, wallFrame(now - due));
                due += pace.periodNanos();
                linger--;
            }
        }
    }

    private void cycle(long due, long wallFrame) {
        long count = mixed;
        MixedFrame tick = ticks[(int) (count % TICKS)];
        try {
            mixer.mix(plan, due, tick);
        } catch (RuntimeException e) {
            failure = e;
        }
        timeline.stamp(tick, wallFrame, Samples.peak(tick.left) < QUIET_PEAK);
        mixed = count + 1;
        LockSupport.unpark(sending);
    }

    private void send() {
        long quietUntil = 0;
        while (!closed) {
            long count = sent;
            if (count == mixed) {
                LockSupport.park();
                continue;
            }
            try {
                outputs.accept(ticks[(int) (count % TICKS)]);
            } catch (RuntimeException e) {
                failure = e;
            }
            sent = count + 1;
            if (failure != null && count >= quietUntil) {
                LOG.error("A frame failed, and the show goes on", failure);
                failure = null;
                quietUntil = count + 10L * Frames.PER_SECOND;
            }
        }
    }

    private static long wallFrame(long nanosAgo) {
        return (System.currentTimeMillis() - nanosAgo / 1_000_000) / AudioFrame.MILLIS;
    }
}
