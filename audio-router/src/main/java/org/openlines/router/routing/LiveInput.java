package org.openlines.router.routing;

import java.time.Instant;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.contracts.AudioFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Input;
import org.openlines.router.mixer.JitterBuffer;

/** A person's voice, from the frames that arrive to the mixer's rate and clock. */
public final class LiveInput implements Input {
    private static final int PHONE_RATE = 8_000;

    /** Bounds the harm of a sender whose clock is wrong. */
    private static final long MAX_IN_FLIGHT_NANOS = 1_000_000_000;

    private final JitterBuffer buffer = new JitterBuffer();
    private Resampler resampler = new Resampler(PHONE_RATE, Frames.RATE);
    private volatile int rate = PHONE_RATE;
    private volatile long heardNanos;
    private long privateUntilMicros;
    private long guardUntilNanos;

    public synchronized void offer(AudioFrame frame, long nowNanos) {
        if (frame.rate() != rate) {
            resampler = new Resampler(frame.rate(), Frames.RATE);
            rate = frame.rate();
        }
        boolean wasPrivate = frame.timeMicros() < privateUntilMicros && nowNanos - guardUntilNanos < 0;
        float[] in = wasPrivate ? new float[frame.samples().length] : Pcm.toFloats(frame.samples());
        float[] out = new float[resampler.maxOutput(in.length)];
        buffer.write(out, resampler.process(in, 0, in.length, out, 0), nowNanos);
        heardNanos = nowNanos;
    }

    /** What was said until now was off air: none of it is played, whether it is here already or still on its way. */
    synchronized void goPublic(Instant now, long nowNanos) {
        privateUntilMicros = AudioFrame.micros(now);
        guardUntilNanos = nowNanos + MAX_IN_FLIGHT_NANOS;
        resampler.reset();
        buffer.discard();
    }

    /** The rate that the leg sends, and so that of its return. */
    public int rate() {
        return rate;
    }

    long heardNanos() {
        return heardNanos;
    }

    JitterBuffer buffer() {
        return buffer;
    }

    @Override
    public void read(float[] frame, long nowNanos) {
        buffer.read(frame, nowNanos);
    }
}
