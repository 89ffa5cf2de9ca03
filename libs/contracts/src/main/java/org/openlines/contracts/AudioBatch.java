package org.openlines.contracts;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of an audio record: every leg's frames of one tick. Little-endian: a version byte, then for each frame its
 * leg, utterance (each a length byte and UTF-8), rate, sequence, time, flags, sample count and samples.
 */
public final class AudioBatch {
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = 1 + 1 + 4 + 4 + 8 + 1 + 4;
    private static final int MAX_NAME_BYTES = 255;
    private static final int MAX_RATE = 192_000;

    private AudioBatch() {}

    public static byte[] encode(List<AudioFrame> frames) {
        int size = 1;
        for (AudioFrame frame : frames) {
            size += FIXED_BYTES + name(frame.leg()).length + name(frame.utteranceId()).length;
            size += 2 * frame.samples().length;
        }
        ByteBuffer out =
                ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN).put(VERSION);
        for (AudioFrame frame : frames) {
            putName(out, frame.leg());
            putName(out, frame.utteranceId());
            out.putInt(frame.rate()).putInt(frame.sequence()).putLong(frame.timeMicros());
            out.put((byte) frame.flags()).putInt(frame.samples().length);
            out.asShortBuffer().put(frame.samples());
            out.position(out.position() + 2 * frame.samples().length);
        }
        return out.array();
    }

    /** @throws IllegalArgumentException if the bytes are no batch */
    public static List<AudioFrame> decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            if (in.get() != VERSION) {
                throw new IllegalArgumentException("An audio batch of unknown version " + bytes[0]);
            }
            List<AudioFrame> frames = new ArrayList<>();
            while (in.hasRemaining()) {
                frames.add(readFrame(in));
            }
            return frames;
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("An audio batch is cut short", e);
        }
    }

    private static AudioFrame readFrame(ByteBuffer in) {
        String leg = readName(in);
        String utteranceId = readName(in);
        int rate = in.getInt();
        int sequence = in.getInt();
        long timeMicros = in.getLong();
        int flags = in.get() & 0xFF;
        int count = in.getInt();
        if (rate <= 0 || rate > MAX_RATE || count < 0 || count > in.remaining() / 2) {
            throw new IllegalArgumentException("An audio frame claims " + count + " samples at " + rate + " Hz");
        }
        short[] samples = new short[count];
        in.asShortBuffer().get(samples);
        in.position(in.position() + 2 * count);
        return new AudioFrame(leg, rate, sequence, timeMicros, flags, utteranceId, samples);
    }

    private static byte[] name(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MAX_NAME_BYTES) {
            throw new IllegalArgumentException("A leg or utterance id is longer than " + MAX_NAME_BYTES + " bytes");
        }
        return bytes;
    }

    private static void putName(ByteBuffer out, String text) {
        byte[] bytes = name(text);
        out.put((byte) bytes.length).put(bytes);
    }

    private static String readName(ByteBuffer in) {
        byte[] bytes = new byte[in.get() & 0xFF];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
