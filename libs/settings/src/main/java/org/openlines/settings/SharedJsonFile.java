package org.openlines.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Settings;

/**
 * A JSON file that replicas share and that only its owner can read. It is parsed again only when it has changed. An
 * unreadable file is left in place, and loading throws {@link Settings.Invalid}.
 */
public final class SharedJsonFile<T> implements SettingStore<T> {
    private final Path file;
    private final Class<T> type;
    private @Nullable T parsed;
    private List<?> parsedVersion = List.of();

    public SharedJsonFile(Path file, Class<T> type) {
        this.file = file;
        this.type = type;
    }

    /** Each replica sees the others' changes at its next read. */
    public static <T> StoredSetting<T> setting(Path file, Class<T> type, T fallback) {
        return StoredSetting.readThrough(new SharedJsonFile<>(file, type), fallback);
    }

    @Override
    public synchronized Optional<T> load() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            List<?> version = Arrays.asList(now.fileKey(), now.lastModifiedTime(), now.size());
            if (!version.equals(parsedVersion)) {
                parsed = Json.read(Files.readAllBytes(file), type);
                parsedVersion = version;
            }
            return Optional.ofNullable(parsed);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            throw new Settings.Invalid(file + " cannot be read. Put it back from a backup, or remove it.");
        }
    }

    @Override
    public synchronized void save(T value) {
        try {
            AtomicFiles.writePrivate(file, Json.bytes(value));
            parsedVersion = List.of();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }
}
