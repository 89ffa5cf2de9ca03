package org.openlines.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.openlines.contracts.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A JSON file of one process, for settings that must never keep the show off air. Failures are logged and not thrown:
 * an unreadable file is renamed to {@code NAME.unreadable}, and a change that cannot be saved holds until a restart.
 */
public final class BestEffortJsonFile<T> implements SettingStore<T> {
    private static final Logger LOG = LoggerFactory.getLogger(BestEffortJsonFile.class);

    private final Path file;
    private final Class<T> type;

    private BestEffortJsonFile(Path file, Class<T> type) {
        this.file = file;
        this.type = type;
    }

    /** Each change is saved on the thread that makes it. */
    public static <T> StoredSetting<T> setting(Path file, Class<T> type, T fallback) {
        return StoredSetting.writeBehind(new BestEffortJsonFile<>(file, type), fallback, Runnable::run);
    }

    @Override
    public Optional<T> load() {
        try {
            return Files.exists(file) ? Optional.of(Json.read(Files.readAllBytes(file), type)) : Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            Path aside = file.resolveSibling(file.getFileName() + ".unreadable");
            boolean moved = file.toFile().renameTo(aside.toFile());
            LOG.error("{} cannot be read, so defaults apply. It is now at {}", file, moved ? aside : file, e);
            return Optional.empty();
        }
    }

    @Override
    public void save(T value) {
        try {
            AtomicFiles.write(file, Json.bytes(value));
        } catch (IOException e) {
            LOG.warn("{} could not be saved: {}", file, e.toString());
        }
    }
}
