package org.openlines.router.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.openlines.contracts.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A value kept in a JSON file, which a crash leaves either old or new. */
public final class Stored<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Stored.class);

    private final Path file;
    private volatile T value;

    /** A file that cannot be read is set aside, and the fallback taken: settings must not keep the show off air. */
    public Stored(Path file, Class<T> type, T fallback) {
        this.file = file;
        this.value = fallback;
        try {
            if (Files.exists(file)) {
                value = Json.read(Files.readAllBytes(file), type);
            }
        } catch (IOException | IllegalArgumentException e) {
            Path aside = file.resolveSibling(file.getFileName() + ".unreadable");
            boolean moved = file.toFile().renameTo(aside.toFile());
            LOG.error("{} cannot be read, so defaults apply. It is now at {}", file, moved ? aside : file, e);
        }
    }

    public T get() {
        return value;
    }

    /** The value holds for this run even when the disk is full, so that the controls go on working. */
    public synchronized void set(T next) {
        if (next.equals(value)) {
            return;
        }
        value = next;
        try {
            write(file, Json.bytes(next));
        } catch (IOException e) {
            LOG.warn("{} could not be saved: {}", file, e.toString());
        }
    }

    /** Replaces a file whole, or not at all. */
    public static void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = Files.write(file.resolveSibling(file.getFileName() + ".draft"), bytes);
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
}
