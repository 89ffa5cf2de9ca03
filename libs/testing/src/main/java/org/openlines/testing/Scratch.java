package org.openlines.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder for one try of a property, which JUnit's own temporary folders do not serve. */
public record Scratch(Path path) implements AutoCloseable {
    public static Scratch folder() throws IOException {
        return new Scratch(Files.createTempDirectory("openlines-test"));
    }

    public Path write(String name, byte[] bytes) throws IOException {
        return Files.write(path.resolve(name), bytes);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
