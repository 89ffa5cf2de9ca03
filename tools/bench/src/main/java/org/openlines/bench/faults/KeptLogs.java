package org.openlines.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.openlines.bench.Home;

/** Copies a studio's logs when it is closed, since its folder goes with it and they tell why something broke. */
public record KeptLogs(Path dataDir, String name) implements AutoCloseable {
    @Override
    public void close() throws IOException {
        Path kept = Files.createDirectories(Home.scratch().resolve("logs").resolve(name));
        try (Stream<Path> logs = Files.list(dataDir.resolve("logs"))) {
            for (Path log : logs.toList()) {
                Files.copy(log, kept.resolve(log.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        System.out.println("The studio's logs are in " + kept);
    }
}
