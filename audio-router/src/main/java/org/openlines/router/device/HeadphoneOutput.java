package org.openlines.router.device;

import java.io.IOException;
import org.openlines.router.device.SoundSystem.Device;
import org.openlines.router.device.SoundSystem.Port;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.JitterBuffer;

/** The host's return, on a device with a clock of its own. */
final class HeadphoneOutput extends DeviceConnection {
    private static final int BUFFER_FRAMES = 3;

    private final JitterBuffer between = new JitterBuffer();
    private final float[] frame = new float[Frames.SAMPLES];
    private int width;
    private byte[] buffer = new byte[0];

    HeadphoneOutput(SoundSystem system, String name) {
        super(system, name, Device::outputs);
    }

    void offer(float[] samples) {
        if (isOpen()) {
            between.write(samples, Frames.SAMPLES, System.nanoTime());
        }
    }

    @Override
    Port open(Device device) throws IOException {
        width = DeviceChoice.width(device, device.outputs(), 2);
        buffer = new byte[2 * width * Frames.SAMPLES];
        return system.openOutput(device.name(), width, BUFFER_FRAMES);
    }

    @Override
    void step(Port port) throws IOException {
        between.read(frame, System.nanoTime());
        ChannelInterleaver.write(new float[][] {frame, frame}, width, buffer);
        transfer(port, buffer);
    }
}
