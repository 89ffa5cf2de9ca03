package org.openlines.router.device;

import java.io.IOException;
import java.util.List;

/** The computer's sound devices, at 48 kHz in 16-bit little-endian samples. */
public interface SoundSystem {
    /**
     * @param outputs like {@code inputs}, the most channels that it takes
     * @param fullWidth whether it opens only with all its channels, or with two
     */
    record Device(String name, String description, int outputs, int inputs, boolean fullWidth) {}

    /** Closing it from another thread ends a call that waits. */
    interface Port extends AutoCloseable {
        /** Plays or fills the whole buffer, waiting as long as that takes. False once the device is gone. */
        boolean transfer(byte[] buffer);

        /** For an output: the bytes that it has yet to play. */
        int queuedBytes();

        @Override
        void close();
    }

    List<Device> devices();

    Port openOutput(String name, int channels, int bufferFrames) throws IOException;

    Port openInput(String name, int channels, int bufferFrames) throws IOException;
}
