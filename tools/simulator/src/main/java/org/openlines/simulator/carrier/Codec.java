package org.openlines.simulator.carrier;

import org.openlines.audio.Pcm;

/** The carrier's own G.711 and L16, written apart from the gateway's so that a shared mistake cannot hide. */
enum Codec {
    PCMU,
    PCMA,
    L16;

    private static final int MU_BIAS = 0x84;

    byte[] encode(short[] samples) {
        if (this == L16) {
            return Pcm.toBytes(samples);
        }
        byte[] bytes = new byte[samples.length];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (this == PCMU ? toMu(samples[i]) : toA(samples[i]));
        }
        return bytes;
    }

    short[] decode(byte[] bytes) {
        if (this == L16) {
            return Pcm.fromBytes(bytes);
        }
        short[] samples = new short[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            samples[i] = (short) (this == PCMU ? fromMu(~bytes[i]) : fromA(bytes[i] ^ 0x55));
        }
        return samples;
    }

    private static int toMu(int sample) {
        int size = Math.min(Math.abs(sample) + MU_BIAS, Short.MAX_VALUE);
        int segment = 24 - Integer.numberOfLeadingZeros(size);
        return ~((sample < 0 ? 0x80 : 0) | (segment << 4) | ((size >> (segment + 3)) & 15));
    }

    private static int fromMu(int code) {
        int size = ((((code & 15) << 3) + MU_BIAS) << ((code >> 4) & 7)) - MU_BIAS;
        return (code & 0x80) == 0 ? size : -size;
    }

    private static int toA(int sample) {
        int size = sample < 0 ? ~sample : sample;
        int segment = Math.max(0, 24 - Integer.numberOfLeadingZeros(size));
        return ((sample < 0 ? 0 : 0x80) | (segment << 4) | ((size >> (Math.max(1, segment) + 3)) & 15)) ^ 0x55;
    }

    private static int fromA(int code) {
        int segment = (code >> 4) & 7;
        int size = segment == 0 ? ((code & 15) << 4) + 8 : (((code & 15) << 4) + 0x108) << (segment - 1);
        return (code & 0x80) == 0 ? -size : size;
    }
}
