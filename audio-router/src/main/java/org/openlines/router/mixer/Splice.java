package org.openlines.router.mixer;

import org.openlines.audio.SampleRing;

/** Stretches or shortens sound without changing its pitch, by fading over to a place where the wave looks the same. */
public final class Splice {
    /** 5 to 20 ms holds a whole number of periods of any voice. */
    public static final int MIN_JUMP = 240;

    public static final int MAX_JUMP = Frames.SAMPLES;

    private static final int COARSE = 6;

    private Splice() {}

    /**
     * The jump after which the frame at {@code position} looks most like itself.
     *
     * @param direction 1 to skip ahead, -1 to go back
     * @param longest at least {@link #MIN_JUMP}
     */
    public static int bestJump(SampleRing ring, long position, int direction, int longest) {
        int near = search(ring, position, direction, MIN_JUMP, longest, COARSE);
        int from = Math.max(MIN_JUMP, near - COARSE);
        return direction * search(ring, position, direction, from, Math.min(longest, near + COARSE), 1);
    }

    /** Reads a frame that begins at {@code position} and ends {@code jump} samples further on than it would have. */
    public static void read(SampleRing ring, long position, int jump, float[] frame) {
        ring.copy(position, frame, 0, Frames.SAMPLES);
        for (int i = 0; jump != 0 && i < Frames.SAMPLES; i++) {
            frame[i] += Frames.ramp(i) * (ring.at(position + jump + i) - frame[i]);
        }
    }

    /** The RMS level of a stretch, estimated from every fifth sample. */
    public static float rms(SampleRing ring, long position, int count) {
        float sum = 0;
        for (int i = 0; i < count; i += COARSE - 1) {
            sum += ring.at(position + i) * ring.at(position + i);
        }
        return (float) Math.sqrt(sum * (COARSE - 1) / count);
    }

    private static int search(SampleRing ring, long position, int direction, int from, int to, int step) {
        int best = to;
        float least = Float.MAX_VALUE;
        for (int jump = to; jump >= from; jump -= step) {
            long other = position + (long) direction * jump;
            float difference = 0;
            for (int i = 0; i < Frames.SAMPLES && difference < least; i += COARSE + 1) {
                float apart = ring.at(position + i) - ring.at(other + i);
                difference += apart * apart;
            }
            if (difference < least) {
                least = difference;
                best = jump;
            }
        }
        return best;
    }
}
