package org.openlines.router.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.openlines.audio.Pcm;
import org.openlines.audio.Samples;
import org.openlines.router.mixer.Frames;

final class ChannelInterleaver {
    private ChannelInterleaver() {}

    /** Channels of the device that are not given get silence. */
    static void write(float[][] channels, int width, byte[] out) {
        ByteBuffer bytes = ByteBuffer.wrap(out).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < Frames.SAMPLES; i++) {
            for (int channel = 0; channel < width; channel++) {
                bytes.putShort(channel < channels.length ? Pcm.toShort(Samples.softClip(channels[channel][i])) : 0);
            }
        }
    }
}
