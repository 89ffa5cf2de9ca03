package org.openlines.bench;

import java.nio.file.Path;
import java.util.Optional;

/** Where the product and the benchmarks' own files are. */
public final class Home {
    private Home() {}

    /** The folder with {@code openlines} in it. */
    public static Path product() {
        return Path.of(setting("OPENLINES_HOME").orElse("")).toAbsolutePath().normalize();
    }

    /** Peers and their models, which the product never needs. */
    public static Path scratch() {
        Path caches =
                setting("XDG_CACHE_HOME").map(Path::of).orElse(Path.of(System.getProperty("user.home"), ".cache"));
        return caches.resolve("openlines/bench");
    }

    /** The product's cache of speech models. */
    public static Path models() {
        return setting("OPENLINES_MODELS_DIR").map(Path::of).orElse(scratch().resolveSibling("models"));
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    private static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
