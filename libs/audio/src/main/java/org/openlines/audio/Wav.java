package org.openlines.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Short sounds as WAV files in memory. */
public final class Wav {
    private static final int HEADER_BYTES = 44;

    private Wav() {}

    /** @param samples interleaved where there is more than one channel */
    public static byte[] of(short[] samples, int rate, int channels) {
        int bytes = 2 * samples.length;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + bytes).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF"))
                .putInt(HEADER_BYTES - 8 + bytes)
                .put(ascii("WAVEfmt "))
                .putInt(16);
        out.putShort((short) 1).putShort((short) channels).putInt(rate).putInt(2 * channels * rate);
        out.putShort((short) (2 * channels)).putShort((short) 16);
        out.put(ascii("data")).putInt(bytes).asShortBuffer().put(samples);
        return out.array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
