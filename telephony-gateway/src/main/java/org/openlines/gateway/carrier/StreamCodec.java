package org.openlines.gateway.carrier;

import org.openlines.audio.G711;
import org.openlines.audio.Pcm;

/** How a media stream's payloads are written. */
public enum StreamCodec {
    PCMU(G711.RATE),
    PCMA(G711.RATE),
    L16_LITTLE_ENDIAN(16_000),
    L16_BIG_ENDIAN(16_000);

    private final int rate;

    StreamCodec(int rate) {
        this.rate = rate;
    }

    public int rate() {
        return rate;
    }

    public short[] decode(byte[] payload) {
        return switch (this) {
            case PCMU -> G711.MU_LAW.decode(payload);
            case PCMA -> G711.A_LAW.decode(payload);
            case L16_LITTLE_ENDIAN -> Pcm.fromBytes(payload);
            case L16_BIG_ENDIAN -> swapped(Pcm.fromBytes(payload));
        };
    }

    public byte[] encode(short[] samples) {
        return switch (this) {
            case PCMU -> G711.MU_LAW.encode(samples);
            case PCMA -> G711.A_LAW.encode(samples);
            case L16_LITTLE_ENDIAN -> Pcm.toBytes(samples);
            case L16_BIG_ENDIAN -> Pcm.toBytes(swapped(samples));
        };
    }

    private static short[] swapped(short[] samples) {
        short[] out = new short[samples.length];
        for (int i = 0; i < out.length; i++) {
            out[i] = Short.reverseBytes(samples[i]);
        }
        return out;
    }
}
