package org.openlines.router.routing;

import java.time.Instant;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.contracts.AudioFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.JitterBuffer;
import org.openlines.router.mixer.MixerInput;

/** A person's live audio, resampled to the mixer's rate and passed through a jitter buffer. */
public final class LiveInput implements MixerInput {
    private static final int PHONE_RATE = 8_000;

    /** Frames count as on air after this long whatever their timestamps, in case the sender's clock is wrong. */
    private static final long MAX_IN_FLIGHT_NANOS = 1_000_000_000;

    private static final long UNKNOWN = Long.MAX_VALUE;

    /** A sound lingers in the resampler for up to this many samples. */
    private static final int RINGING = 408;

    private final JitterBuffer buffer = new JitterBuffer();
    private Resampler resampler = new Resampler(PHONE_RATE, Frames.RATE);
    private volatile int rate = PHONE_RATE;
    private volatile long heardNanos;
    private long privateUntilMicros;
    private long guardUntilNanos;

    /** The first sample in the buffer that was said on air, or {@link #UNKNOWN} until it has come. */
    private volatile long publicFrom = Long.MIN_VALUE;

    private boolean wasPrivate;

    public synchronized void offer(AudioFrame frame, long nowNanos) {
        if (frame.rate() != rate) {
            resampler = new Resampler(frame.rate(), Frames.RATE);
            rate = frame.rate();
        }
        if (publicFrom == UNKNOWN && (frame.timeMicros() >= privateUntilMicros || nowNanos - guardUntilNanos >= 0)) {
            publicFrom = buffer.written() + RINGING;
        }
        float[] in = Pcm.toFloats(frame.samples());
        float[] out = new float[resampler.maxOutput(in.length)];
        buffer.write(out, resampler.process(in, 0, in.length, out, 0), nowNanos);
        heardNanos = nowNanos;
    }

    /**
     * Marks all audio captured until now as off air, so that it is never aired, whether it is buffered or in transit.
     */
    synchronized void goPublic(Instant now, long nowNanos) {
        privateUntilMicros = AudioFrame.micros(now);
        guardUntilNanos = nowNanos + MAX_IN_FLIGHT_NANOS;
        publicFrom = UNKNOWN;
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
        wasPrivate = buffer.oldestInReach() < publicFrom;
        buffer.read(frame, nowNanos);
    }

    @Override
    public boolean wasPrivate() {
        return wasPrivate;
    }
}
