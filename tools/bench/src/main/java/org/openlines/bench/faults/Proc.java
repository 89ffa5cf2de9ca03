package org.openlines.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Linux tells of one of the studio's processes. */
record Proc(long pid) {
    /** The settings that the launcher gave it. */
    Map<String, String> settings() throws IOException {
        return Arrays.stream(Files.readString(file("environ")).split("\0", -1))
                .map(entry -> entry.split("=", 2))
                .filter(pair -> pair.length == 2)
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, second) -> first));
    }

    long threads() throws IOException {
        return sum("status", "Threads");
    }

    /** Without mapped files, which other programs share. ZGC keeps its heap in shared memory, mapped three times. */
    long ownKilobytes() throws IOException {
        return sum("smaps_rollup", "Pss_Anon|Pss_Shmem");
    }

    /** What each open descriptor leads to: a path, or a name such as {@code socket:[123]}. */
    List<String> descriptors() throws IOException {
        List<String> targets = new ArrayList<>();
        try (Stream<Path> links = Files.list(file("fd"))) {
            for (Path link : links.toList()) {
                try {
                    targets.add(Files.readSymbolicLink(link).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // It is no longer open, so it does not count.
                }
            }
        }
        return targets;
    }

    private long sum(String file, String fields) throws IOException {
        return Files.readAllLines(file(file)).stream()
                .filter(line -> line.matches("(" + fields + "):.*"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    private Path file(String name) {
        if (!Files.isDirectory(Path.of("/proc/self"))) {
            throw new IllegalStateException("This benchmark reads /proc, and so runs on Linux only.");
        }
        return Path.of("/proc", Long.toString(pid), name);
    }
}
