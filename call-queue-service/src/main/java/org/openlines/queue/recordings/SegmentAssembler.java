package org.openlines.queue.recordings;

import java.util.Arrays;
import java.util.function.Consumer;
import org.openlines.contracts.AudioFrame;

/**
 * Gathers one side's frames into {@link RecordedSegment}s. Frames that come a little early or late follow on without a seam;
 * a real gap, as when a carrier sends nothing during silence, is kept as time. Not thread-safe.
 */
final class SegmentAssembler {
    private static final long JITTER_MICROS = 200_000;
    private static final long SEGMENT_MICROS = 2_000_000;

    private final String callSid;
    private final int side;
    private final Consumer<RecordedSegment> out;
    private short[] pending = new short[0];
    private int count;
    private int rate;
    private long startMicros;
    private long nextMicros;

    SegmentAssembler(String callSid, int side, Consumer<RecordedSegment> out) {
        this.callSid = callSid;
        this.side = side;
        this.out = out;
    }

    void add(AudioFrame frame) {
        if (frame.rate() != rate || frame.timeMicros() > nextMicros + JITTER_MICROS) {
            flush();
            rate = frame.rate();
            nextMicros = Math.max(nextMicros, frame.timeMicros());
        }
        if (count == 0) {
            startMicros = nextMicros;
        }
        short[] samples = frame.samples();
        if (count + samples.length > pending.length) {
            pending = Arrays.copyOf(pending, 2 * (count + samples.length));
        }
        System.arraycopy(samples, 0, pending, count, samples.length);
        count += samples.length;
        nextMicros = startMicros + count * 1_000_000L / rate;
        if (nextMicros - startMicros >= SEGMENT_MICROS) {
            flush();
        }
    }

    /** Whether the frames have stopped coming. */
    boolean idleAt(long nowMicros) {
        return nowMicros > nextMicros + JITTER_MICROS;
    }

    void flush() {
        if (count > 0) {
            out.accept(new RecordedSegment(callSid, side, startMicros, rate, Arrays.copyOf(pending, count)));
            count = 0;
        }
    }
}
