package org.openlines.router.mixer;

import java.time.Instant;
import org.openlines.contracts.AudioFrame;

/** The router's unit of time: 20 ms at 48 kHz. A frame's number counts from the epoch. */
public final class Frames {
    public static final int RATE = 48_000;
    public static final int SAMPLES = 960;
    public static final int PER_SECOND = 50;
    public static final long MICROS = 20_000;
    public static final long NANOS = 20_000_000;

    /** The programme's ceiling: -1 dBTP, less what measuring at four times the rate can miss. */
    public static final double CEILING_DB = -1.4;

    /** From 0 to 1 across a frame. */
    private static final float[] RAMP = new float[SAMPLES];

    static {
        for (int i = 0; i < SAMPLES; i++) {
            RAMP[i] = (i + 1f) / SAMPLES;
        }
    }

    private Frames() {}

    public static long at(Instant time) {
        return Math.floorDiv(AudioFrame.micros(time), MICROS);
    }

    public static Instant time(long frame) {
        return Instant.ofEpochMilli(frame * AudioFrame.MILLIS);
    }

    public static int in(double seconds) {
        return (int) Math.round(seconds * PER_SECOND);
    }

    public static double seconds(long frames) {
        return (double) frames / PER_SECOND;
    }

    public static float ramp(int sample) {
        return RAMP[sample];
    }

    /** Adds one frame to another, at a gain that moves from one value to the next so that no change clicks. */
    public static void add(float[] in, float from, float to, float[] out) {
        if (from == to) {
            for (int i = 0; i < SAMPLES; i++) {
                out[i] += to * in[i];
            }
            return;
        }
        float change = to - from;
        for (int i = 0; i < SAMPLES; i++) {
            out[i] += (from + change * RAMP[i]) * in[i];
        }
    }
}
