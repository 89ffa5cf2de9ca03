package org.openlines.router.device;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openlines.router.device.SoundSystem.Device;
import org.openlines.router.device.SoundSystem.Port;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixerClock;

/** The device with a channel for each party. How full its buffer is sets the mixer's {@link MixerClock}. */
final class MultichannelOutput extends DeviceConnection {
    private static final int BUFFER_FRAMES = 12;
    private static final int CUSHION_FRAMES = 3;
    private static final int MAX_QUEUED_FRAMES = 9;

    private final int wantedChannels;
    private final MixerClock pace;
    private final BlockingQueue<float[][]> frames = new ArrayBlockingQueue<>(BUFFER_FRAMES);
    private volatile int channels;
    private int width;
    private byte[] buffer = new byte[0];

    MultichannelOutput(SoundSystem system, String name, int wantedChannels, MixerClock pace) {
        super(system, name, Device::outputs);
        this.wantedChannels = wantedChannels;
        this.channels = wantedChannels;
        this.pace = pace;
    }

    /** Fewer than were wanted on a narrow device. */
    int channels() {
        return channels;
    }

    /** Never blocks: a device that takes nothing loses its frames. */
    void offer(float[][] byChannel) {
        if (isOpen() && !frames.offer(byChannel)) {
            frames.clear();
        }
    }

    @Override
    Port open(Device device) throws IOException {
        width = DeviceChoice.width(device, device.outputs(), wantedChannels);
        channels = Math.min(width, wantedChannels);
        buffer = new byte[2 * width * Frames.SAMPLES];
        frames.clear();
        return system.openOutput(device.name(), width, BUFFER_FRAMES);
    }

    @Override
    void step(Port port) throws IOException, InterruptedException {
        float[][] frame = frames.poll(200, TimeUnit.MILLISECONDS);
        double queued = (double) port.queuedBytes() / buffer.length;
        if (queued <= 0) {
            Arrays.fill(buffer, (byte) 0);
            for (; queued < CUSHION_FRAMES; queued++) {
                transfer(port, buffer);
            }
        }
        if (frame != null && queued < MAX_QUEUED_FRAMES) {
            pace.steer(queued - CUSHION_FRAMES);
            ChannelInterleaver.write(frame, width, buffer);
            transfer(port, buffer);
        }
    }
}
