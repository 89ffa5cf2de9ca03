package org.openlines.router.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

public final class Folders {
    private Folders() {}

    /** What a folder holds, by name; nothing where it does not exist. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Deletes a file, or a folder and all in it, and says how many files that was. */
    public static int delete(Path path) {
        if (!Files.exists(path)) {
            return 0;
        }
        try (Stream<Path> tree = Files.walk(path)) {
            int files = 0;
            for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
                files += Files.isDirectory(entry) ? 0 : 1;
                Files.deleteIfExists(entry);
            }
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
