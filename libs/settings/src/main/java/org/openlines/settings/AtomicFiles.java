package org.openlines.settings;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** Replaces a file atomically, so that a crash leaves either the old content or the new. Missing folders are made. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** For a file with one writer at a time. */
    public static void write(Path file, byte[] bytes) throws IOException {
        replace(file, createFolderOf(file).resolve(file.getFileName() + ".draft"), bytes);
    }

    /** Only the file's owner can read it, and several processes may write it at once. */
    public static void writePrivate(Path file, byte[] bytes) throws IOException {
        replace(file, Files.createTempFile(createFolderOf(file), "draft", ""), bytes);
    }

    private static Path createFolderOf(Path file) throws IOException {
        return Files.createDirectories(
                Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }

    private static void replace(Path file, Path draft, byte[] bytes) throws IOException {
        Files.write(draft, bytes);
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }
}
