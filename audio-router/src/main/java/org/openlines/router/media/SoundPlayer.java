package org.openlines.router.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Instant;
import java.util.Arrays;
import org.openlines.audio.SampleRing;
import org.openlines.contracts.RouterState;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.mixer.Frames;

/** One sound being played. It is read from disk a second ahead, so the mixer's thread never waits for that. */
final class SoundPlayer implements AutoCloseable {
    private static final int AHEAD = 1 << 16;
    private static final int CHUNK = 4_096;

    private final RouterState.Playing.Item item;
    private final FileChannel file;
    private final SampleRing left = new SampleRing(AHEAD, 0);
    private final SampleRing right = new SampleRing(AHEAD, 0);
    private volatile boolean allRead;
    private volatile boolean over;

    /** How far the fade moves in each frame; below zero it is fading out. */
    private volatile float fadeStep;

    // Confined to the mixer's thread.
    private final float[] frame = new float[Frames.SAMPLES];
    private long position;
    private float fade;

    /** @param fadeFrames 0 to start at full level, as an effect must */
    SoundPlayer(DecodedSound sound, boolean loop, int fadeFrames, Instant now) throws IOException {
        item = new RouterState.Playing.Item(sound.name(), loop, now, sound.seconds());
        file = FileChannel.open(sound.decoded());
        fade = fadeFrames == 0 ? 1 : 0;
        fadeStep = 1f / Math.max(1, fadeFrames);
        readAhead();
    }

    RouterState.Playing.Item item() {
        return item;
    }

    void fadeOut(int frames) {
        fadeStep = -1f / frames;
    }

    boolean isEnding() {
        return over || fadeStep < 0;
    }

    boolean isOver() {
        return over;
    }

    void readAhead() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(4 * CHUNK);
        float[] leftChunk = new float[CHUNK];
        float[] rightChunk = new float[CHUNK];
        while (!allRead && right.room() >= CHUNK) {
            int count = file.read(bytes.clear()) / 4;
            if (count > 0) {
                RawPcm.read(bytes.flip(), 2, leftChunk, rightChunk);
                left.offer(leftChunk, count);
                right.offer(rightChunk, count);
            } else if (item.loop() && file.position() >= 4) {
                file.position(0);
            } else {
                allRead = true;
            }
        }
    }

    /** On the mixer's thread. The fade is of equal power, so a crossfade has no dip. */
    void addTo(float[] leftOut, float[] rightOut, float level) {
        if (over) {
            return;
        }
        boolean last = allRead;
        int count = (int) Math.min(Frames.SAMPLES, right.written() - position);
        float from = level * (float) Math.sin(fade * Math.PI / 2);
        fade = Math.max(0, Math.min(1, fade + fadeStep));
        float to = level * (float) Math.sin(fade * Math.PI / 2);
        Arrays.fill(frame, 0);
        left.copy(position, frame, 0, count);
        Frames.add(frame, from, to, leftOut);
        right.copy(position, frame, 0, count);
        Frames.add(frame, from, to, rightOut);
        position += count;
        left.release(position);
        right.release(position);
        over = fade == 0 || (last && count < Frames.SAMPLES);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
