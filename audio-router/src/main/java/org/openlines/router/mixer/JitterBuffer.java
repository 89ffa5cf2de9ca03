package org.openlines.router.mixer;

import java.util.Arrays;
import org.openlines.audio.SampleRing;

/**
 * Carries live sound from its sender's clock to the mixer's, with as little delay as the last two seconds allowed.
 *
 * <p>It steers by the <em>lead</em>: the samples in hand plus the time since the last arrived, which does not depend on
 * where in a tick they arrive. Too much is shed and too little made up, freely in silence and by a {@link Splice} in
 * sound, and that one rule absorbs stalls, bursts and clock drift. One thread writes and one reads.
 */
public final class JitterBuffer implements MixerInput {
    /** The least lead: two frames, which keeps one whole frame buffered, plus 2 ms. */
    private static final int FLOOR = 2 * Frames.SAMPLES + 96;

    /** Older sound is of no use to a conversation. */
    private static final int MAX_HELD = 25 * Frames.SAMPLES;

    private static final int WINDOW_FRAMES = 75;
    private static final int QUIET_TOLERANCE = 48;
    private static final int LOUD_TOLERANCE = 480;
    private static final float QUIET_RMS = 0.006f;
    private static final int CONCEALED_SAMPLES = 2 * Frames.SAMPLES;
    private static final int REJOIN_SAMPLES = 96;

    private final SampleRing ring = new SampleRing(1 << 16, 3 * Frames.SAMPLES);

    /** The count of samples written, minus the time of the last write expressed in samples. */
    private volatile long origin;

    private volatile long underruns;
    private volatile long shedSamples;
    private volatile int delaySamples;
    private volatile int marginSamples;

    // Confined to the reader. Each lead is stored minus the samples inserted so far, so that old leads stay comparable.
    private final long[] leads = new long[WINDOW_FRAMES];
    private int nextLead;
    private long added;
    private long position;
    private boolean flowing;
    private boolean splicedLast;
    private long concealedFrom;
    private int period = Splice.MIN_JUMP;
    private int concealed = CONCEALED_SAMPLES;

    public JitterBuffer() {
        Arrays.fill(leads, Long.MAX_VALUE);
    }

    /** For the writer: samples at 48 kHz. Those that do not fit are dropped. */
    public void write(float[] samples, int count, long nowNanos) {
        ring.offer(samples, count);
        origin = ring.written() - samplesIn(nowNanos);
    }

    /** From any thread: buffers this much more than recent jitter calls for, ahead of an expected stall. */
    public void keepInHand(int millis) {
        marginSamples = millis * Frames.RATE / 1_000;
    }

    /** For the writer: how many samples it has written. */
    public long written() {
        return ring.written();
    }

    /** For the reader: the next frame holds no sample from before this one. */
    public long oldestInReach() {
        return position - Splice.MAX_JUMP;
    }

    public long underruns() {
        return underruns;
    }

    public long shedMillis() {
        return shedSamples * 1_000 / Frames.RATE;
    }

    public int delayMillis() {
        return delaySamples * 1_000 / Frames.RATE;
    }

    @Override
    public void read(float[] frame, long nowNanos) {
        long written = ring.written();
        dropStale(written);
        int held = (int) (written - position);
        long lead = Math.min(origin + samplesIn(nowNanos) - position, held + Frames.SAMPLES);
        delaySamples = (int) Math.max(0, lead - Frames.SAMPLES);
        leads[nextLead] = lead - added;
        nextLead = (nextLead + 1) % WINDOW_FRAMES;
        if (flowing && held >= Frames.SAMPLES) {
            play(frame, held, lead);
        } else {
            rejoin(frame, held, lead);
        }
        ring.release(position);
    }

    private void dropStale(long written) {
        long oldest = written - MAX_HELD;
        if (position < oldest) {
            stopFlowing();
            shed(oldest - position);
            Arrays.fill(leads, Long.MAX_VALUE);
        }
    }

    private void play(float[] frame, int held, long lead) {
        long least = Long.MAX_VALUE;
        for (long earlier : leads) {
            least = Math.min(least, earlier);
        }
        int jump = jumpFor((int) (Math.min(least + added, lead - marginSamples) - FLOOR), held - Frames.SAMPLES);
        Splice.read(ring, position, jump, frame);
        position += Frames.SAMPLES;
        shed(jump);
    }

    private int jumpFor(int excess, int spare) {
        boolean maySplice = !splicedLast || excess > 4 * Frames.SAMPLES;
        splicedLast = false;
        if (Math.abs(excess) < QUIET_TOLERANCE) {
            return 0;
        }
        int wanted = Math.max(-Splice.MAX_JUMP, Math.min(Math.min(excess, spare), 2 * Frames.SAMPLES));
        if (Splice.rms(ring, position + Math.min(0, wanted), Frames.SAMPLES + Math.abs(wanted)) < QUIET_RMS) {
            return wanted;
        }
        if (!maySplice || Math.abs(wanted) < LOUD_TOLERANCE) {
            return 0;
        }
        splicedLast = true;
        return Splice.bestJump(ring, position, Integer.signum(wanted), Math.min(Math.abs(wanted), Splice.MAX_JUMP));
    }

    /** Packet loss concealment: repeats the last pitch period, fading, and resumes as soon as the lead allows. */
    private void rejoin(float[] frame, int held, long lead) {
        if (flowing) {
            long before = underruns;
            underruns = before + 1;
            stopFlowing();
        }
        int wait = (int) Math.max(0, Math.min(Frames.SAMPLES, FLOOR - lead));
        flowing = wait + REJOIN_SAMPLES <= Frames.SAMPLES && held + wait >= Frames.SAMPLES;
        if (!flowing) {
            wait = Frames.SAMPLES;
        }
        for (int i = 0; i < Frames.SAMPLES; i++) {
            float cover = conceal();
            float share = Math.min(1, (i - wait + 1f) / REJOIN_SAMPLES);
            frame[i] = i < wait ? cover : cover + share * (ring.at(position + i - wait) - cover);
        }
        position += Frames.SAMPLES - wait;
        added += wait;
    }

    private void stopFlowing() {
        if (flowing) {
            flowing = false;
            period = -Splice.bestJump(ring, position - Frames.SAMPLES, -1, Splice.MAX_JUMP);
            concealedFrom = position - period;
            concealed = 0;
        }
    }

    private float conceal() {
        if (concealed == CONCEALED_SAMPLES) {
            return 0;
        }
        float fade = 1 - (float) concealed / CONCEALED_SAMPLES;
        return fade * ring.at(concealedFrom + concealed++ % period);
    }

    private void shed(long samples) {
        position += samples;
        added -= samples;
        long before = shedSamples;
        shedSamples = before + Math.max(0, samples);
    }

    private static long samplesIn(long nanos) {
        return nanos / 1_000 * Frames.RATE / 1_000_000;
    }
}
