package org.openlines.router.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import org.openlines.router.mixer.Frames;

/**
 * The header of a Broadcast WAV file of 16-bit samples at 48 kHz. It has one size, with room kept for what RF64 adds,
 * so a file that grows past 4 GiB needs only a new header.
 *
 * @param timeReference where its first sample lies, in samples from the start of the recording
 */
public record BroadcastWave(int channels, String description, Instant origin, long timeReference) {
    private static final int DS64_BYTES = 28;
    private static final int BEXT_BYTES = 602;
    private static final long MAX_RIFF_SIZE = 0xFFFF_FFFFL;

    public static final int HEADER_BYTES = 12 + 8 + DS64_BYTES + 8 + BEXT_BYTES + 8 + 16 + 8;

    public int bytesPerSample() {
        return 2 * channels;
    }

    public byte[] header(long samples) {
        long dataSize = samples * bytesPerSample();
        long riffSize = HEADER_BYTES - 8 + dataSize;
        boolean large = riffSize >= MAX_RIFF_SIZE;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        text(out, large ? "RF64" : "RIFF", 4).putInt((int) Math.min(riffSize, MAX_RIFF_SIZE));
        text(out, large ? "WAVEds64" : "WAVEJUNK", 8).putInt(DS64_BYTES);
        out.putLong(large ? riffSize : 0)
                .putLong(large ? dataSize : 0)
                .putLong(large ? samples : 0)
                .putInt(0);
        text(out, "fmt ", 4)
                .putInt(16)
                .putShort((short) 1)
                .putShort((short) channels)
                .putInt(Frames.RATE);
        out.putInt(Frames.RATE * bytesPerSample())
                .putShort((short) bytesPerSample())
                .putShort((short) 16);
        text(out, "bext", 4).putInt(BEXT_BYTES);
        text(out, description, 256);
        text(out, "Open Lines", 32 + 32);
        text(
                out,
                LocalDateTime.ofInstant(origin, ZoneOffset.UTC)
                        .format(DateTimeFormatter.ofPattern("uuuu-MM-ddHH:mm:ss", Locale.ROOT)),
                18);
        out.putLong(timeReference).putShort((short) 1).position(HEADER_BYTES - 8);
        text(out, "data", 4).putInt((int) (large ? MAX_RIFF_SIZE : dataSize));
        return out.array();
    }

    private static ByteBuffer text(ByteBuffer out, String text, int size) {
        return out.put(Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), size));
    }
}
