package org.openlines.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** What some processes, and those that they have started, cost together. */
public record Usage(Collection<ProcessHandle> parents) {
    /** The benchmark itself, which is also the simulated carrier and the stand-ins. */
    public static Duration ownProcessorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    public Duration processorTime() {
        return processes().stream()
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .reduce(Duration.ZERO, Duration::plus);
    }

    /** The proportional set size, which only Linux tells; NaN elsewhere. */
    public double megabytes() {
        return processes().stream().mapToDouble(Usage::kilobytes).sum() * 1024 / 1e6;
    }

    private List<ProcessHandle> processes() {
        return parents.stream()
                .flatMap(parent -> Stream.concat(Stream.of(parent), parent.descendants()))
                .distinct()
                .toList();
    }

    private static double kilobytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                    .filter(line -> line.startsWith("Pss:"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return process.isAlive() ? Double.NaN : 0;
        }
    }
}
