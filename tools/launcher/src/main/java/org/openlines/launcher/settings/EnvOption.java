package org.openlines.launcher.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Installation;
import org.openlines.models.ModelStore;
import picocli.CommandLine.Option;

/** The {@code --env} option, and the user's settings that follow from it. */
public final class EnvOption {
    /** Services run in the data folder, where a relative path would mean something else. */
    private static final List<String> PATHS =
            List.of("OPENLINES_WHISPER_MODEL", "OPENLINES_VAD_MODEL", "KAFKA_SSL_TRUSTSTORE_LOCATION");

    @Option(names = "--env", paramLabel = "FILE", description = "The settings (default: .env beside openlines).")
    @Nullable
    Path file;

    /** The file in use, if there is one. Notepad adds {@code .txt} to a name unasked. */
    public Optional<Path> file(Installation installation) {
        return Optional.ofNullable(file)
                .or(() -> List.of(".env", ".env.txt").stream()
                        .map(installation.home()::resolve)
                        .filter(Files::exists)
                        .findFirst());
    }

    /** The environment wins over the file. */
    public Settings load(Installation installation) {
        Map<String, String> values =
                new HashMap<>(file(installation).map(EnvFile::read).orElse(Map.of()));
        values.putAll(System.getenv());
        Path silero = installation.home().resolve(Installation.PACKED_SILERO);
        if (Files.exists(silero)
                && values.getOrDefault("OPENLINES_VAD_MODEL", "").isBlank()) {
            values.put("OPENLINES_VAD_MODEL", silero.toString());
        }
        for (String name : PATHS) {
            values.computeIfPresent(name, (key, value) -> absolute(value));
        }
        values.put(
                "OPENLINES_MODELS_DIR",
                new ModelStore(new Settings(values)).dir().toString());
        return new Settings(values);
    }

    private static String absolute(String value) {
        Path path = Path.of(value.strip());
        boolean isPath = !value.isBlank() && !value.matches("tiny|base|small") && Files.exists(path);
        return isPath ? path.toAbsolutePath().toString() : value;
    }
}
