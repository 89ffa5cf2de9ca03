package org.openlines.router.device;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.openlines.router.device.SoundSystem.Device;
import org.openlines.router.device.SoundSystem.Port;

/** Keeps one sound device open on a thread of its own, and reopens it after a failure or after it was unplugged. */
abstract class DeviceConnection implements AutoCloseable {
    private static final long RETRY_MS = 1_000;

    /** A device that was pulled out may hang rather than fail. */
    private static final long STUCK_NANOS = 4_000_000_000L;

    final SoundSystem system;
    private final String wanted;
    private final ToIntFunction<Device> width;
    private final Thread thread = new Thread(this::attach, "sound-device");
    private volatile @Nullable Port port;
    private volatile @Nullable String trouble;
    private volatile long movedNanos;
    private volatile boolean closed;

    DeviceConnection(SoundSystem system, String wanted, ToIntFunction<Device> width) {
        this.system = system;
        this.wanted = wanted;
        this.width = width;
    }

    abstract Port open(Device device) throws IOException;

    /** Moves the next frame, if there is one to move. */
    abstract void step(Port open) throws IOException, InterruptedException;

    final void start() {
        thread.setDaemon(true);
        thread.start();
    }

    final void transfer(Port open, byte[] buffer) throws IOException {
        if (!open.transfer(buffer)) {
            throw new IOException("it stopped working");
        }
        movedNanos = System.nanoTime();
    }

    final boolean isOpen() {
        return port != null;
    }

    /** Why it is not in use, as the start of a sentence. This also detects and closes a device that hangs. */
    final Optional<String> trouble() {
        Port open = port;
        if (open != null && System.nanoTime() - movedNanos > STUCK_NANOS) {
            port = null;
            trouble = "it stopped answering";
            closeAside(open);
        }
        return Optional.ofNullable(trouble).map(cause -> "\"%s\" cannot be used: %s.".formatted(wanted, cause));
    }

    @Override
    public final void close() {
        closed = true;
        Port open = port;
        if (open != null) {
            closeAside(open);
        }
    }

    /** On another thread, because a driver may also hang while closing. */
    private static void closeAside(Port open) {
        Thread closer = new Thread(open::close, "sound-device-close");
        closer.setDaemon(true);
        closer.start();
    }

    private void attach() {
        try {
            while (!closed) {
                use();
                Thread.sleep(RETRY_MS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void use() throws InterruptedException {
        try (Port open = open(DeviceChoice.find(wanted, system.devices(), width)
                .orElseThrow(() -> new IOException("it is not connected")))) {
            movedNanos = System.nanoTime();
            port = open;
            trouble = null;
            while (!closed && port == open) {
                step(open);
            }
        } catch (IOException | RuntimeException e) {
            trouble = Objects.requireNonNullElse(e.getMessage(), "it does not open");
        } finally {
            port = null;
        }
    }
}
