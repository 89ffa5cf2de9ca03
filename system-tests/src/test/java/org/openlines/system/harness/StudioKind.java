package org.openlines.system.harness;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The studios that tests run on, in the order in which they are started. One runs at a time. */
public enum StudioKind {
    /** Starts with an empty data folder. */
    SHARED,
    /** For tests that kill a process. It starts from a backup, and so also shows that an upgraded studio works. */
    FAULTS;

    Optional<Path> backup() {
        return this == FAULTS
                ? Optional.of(Path.of("src/test/resources/stored-studio-afdb320.tar.gz"))
                : Optional.empty();
    }

    /** Where its logs are left. */
    Path logs() {
        return Path.of("target/studio-logs", name().toLowerCase(Locale.ROOT));
    }
}
