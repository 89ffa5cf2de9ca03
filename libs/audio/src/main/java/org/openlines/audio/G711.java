package org.openlines.audio;

/** The telephone network's two 8-bit codecs, one byte a sample. */
public enum G711 {
    MU_LAW {
        @Override
        public byte encode(short sample) {
            int magnitude = Math.min(Math.abs(sample) + MU_BIAS, Short.MAX_VALUE);
            int exponent = 24 - Integer.numberOfLeadingZeros(magnitude);
            int mantissa = (magnitude >> (exponent + 3)) & 0x0F;
            return (byte) ~((sample < 0 ? 0x80 : 0) | (exponent << 4) | mantissa);
        }

        @Override
        public short decode(byte code) {
            int bits = ~code;
            int magnitude = ((((bits & 0x0F) << 3) + MU_BIAS) << ((bits >> 4) & 7)) - MU_BIAS;
            return (short) ((bits & 0x80) == 0 ? magnitude : -magnitude);
        }
    },
    A_LAW {
        @Override
        public byte encode(short sample) {
            int magnitude = sample < 0 ? ~sample : sample;
            int exponent = Math.max(0, 24 - Integer.numberOfLeadingZeros(magnitude));
            int mantissa = (magnitude >> (Math.max(1, exponent) + 3)) & 0x0F;
            return (byte) (((sample < 0 ? 0 : 0x80) | (exponent << 4) | mantissa) ^ A_TOGGLE);
        }

        @Override
        public short decode(byte code) {
            int bits = code ^ A_TOGGLE;
            int exponent = (bits >> 4) & 7;
            int step = ((bits & 0x0F) << 4) + 8;
            int magnitude = exponent == 0 ? step : (step + 0x100) << (exponent - 1);
            return (short) ((bits & 0x80) == 0 ? -magnitude : magnitude);
        }
    };

    public static final int RATE = 8_000;

    private static final int MU_BIAS = 0x84;
    private static final int A_TOGGLE = 0x55;

    public abstract byte encode(short sample);

    public byte[] encode(short[] samples) {
        byte[] codes = new byte[samples.length];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = encode(samples[i]);
        }
        return codes;
    }

    public abstract short decode(byte code);

    public short[] decode(byte[] codes) {
        short[] samples = new short[codes.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = decode(codes[i]);
        }
        return samples;
    }
}
