package org.openlines.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Conversions between 16-bit samples, little-endian bytes, and floats in [-1, 1]. */
public final class Pcm {
    private static final float SCALE = 32768f;

    private Pcm() {}

    public static float toFloat(short sample) {
        return sample / SCALE;
    }

    /** Clips what is out of range. */
    public static short toShort(float sample) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * SCALE)));
    }

    public static float[] toFloats(short[] samples) {
        float[] out = new float[samples.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = toFloat(samples[i]);
        }
        return out;
    }

    public static short[] toShorts(float[] samples, int count) {
        short[] out = new short[count];
        for (int i = 0; i < count; i++) {
            out[i] = toShort(samples[i]);
        }
        return out;
    }

    /** An odd last byte is left out. */
    public static short[] fromBytes(byte[] bytes) {
        short[] out = new short[bytes.length / 2];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(out);
        return out;
    }

    public static byte[] toBytes(short[] samples) {
        ByteBuffer out = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        out.asShortBuffer().put(samples);
        return out.array();
    }
}
