package org.openlines.router.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.openlines.audio.Pcm;
import org.openlines.audio.Samples;

/** Floats as the interleaved 16-bit little-endian samples that files and FFmpeg take. */
public final class RawPcm {
    private RawPcm() {}

    /** With one channel, {@code right} is ignored. */
    public static byte[] bytes(int channels, float[] left, float[] right, int from, int to) {
        ByteBuffer out = ByteBuffer.allocate(2 * channels * (to - from)).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = from; i < to; i++) {
            out.putShort(Pcm.toShort(Samples.softClip(left[i])));
            if (channels == 2) {
                out.putShort(Pcm.toShort(Samples.softClip(right[i])));
            }
        }
        return out.array();
    }

    public static byte[] stereo(float[] left, float[] right) {
        return bytes(2, left, right, 0, left.length);
    }

    /** What the buffer lacks is silence. One channel goes to both sides. */
    public static void read(ByteBuffer in, int channels, float[] left, float[] right) {
        in.order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < left.length; i++) {
            boolean there = in.remaining() >= 2 * channels;
            left[i] = there ? Pcm.toFloat(in.getShort()) : 0;
            right[i] = there && channels == 2 ? Pcm.toFloat(in.getShort()) : left[i];
        }
    }
}
