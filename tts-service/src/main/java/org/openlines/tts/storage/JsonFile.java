package org.openlines.tts.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;

/** One value in a file that only its owner can read. Replicas share the file, and each sees the others' changes. */
public final class JsonFile<T> {
    private final Path file;
    private final Class<T> type;
    private final T initial;
    private T value;
    private Object version = "";

    public JsonFile(Path file, Class<T> type, T initial) {
        this.file = file;
        this.type = type;
        this.initial = initial;
        this.value = initial;
    }

    public synchronized T get() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            Object found = Arrays.asList(now.fileKey(), now.lastModifiedTime(), now.size());
            if (!found.equals(version)) {
                value = Json.read(Files.readAllBytes(file), type);
                version = found;
            }
            return value;
        } catch (NoSuchFileException e) {
            return initial;
        } catch (IOException | IllegalArgumentException e) {
            throw new Settings.Invalid(file + " cannot be read. Put it back from a backup, or remove it.");
        }
    }

    public synchronized void set(T changed) {
        try {
            Path draft = Files.createTempFile(Files.createDirectories(file.getParent()), "draft", "");
            Files.write(draft, Json.bytes(changed), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            version = "";
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }
}
