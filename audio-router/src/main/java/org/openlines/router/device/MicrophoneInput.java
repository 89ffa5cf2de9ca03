package org.openlines.router.device;

import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import org.openlines.audio.Pcm;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Legs;
import org.openlines.router.device.SoundSystem.Device;
import org.openlines.router.device.SoundSystem.Port;
import org.openlines.router.mixer.Frames;

/** The host's voice from a device, as the frames that a browser would send. */
final class MicrophoneInput extends DeviceConnection {
    private static final int BUFFER_FRAMES = 8;

    private final Consumer<AudioFrame> listener;
    private final byte[] buffer = new byte[2 * Frames.SAMPLES];
    private int sequence;

    MicrophoneInput(SoundSystem system, String name, Consumer<AudioFrame> listener) {
        super(system, name, Device::inputs);
        this.listener = listener;
    }

    @Override
    Port open(Device device) throws IOException {
        return system.openInput(device.name(), 1, BUFFER_FRAMES);
    }

    @Override
    void step(Port port) throws IOException {
        transfer(port, buffer);
        long captured = AudioFrame.micros(Instant.now()) - Frames.MICROS;
        listener.accept(AudioFrame.live(Legs.HOST, Frames.RATE, sequence++, captured, Pcm.fromBytes(buffer)));
    }
}
