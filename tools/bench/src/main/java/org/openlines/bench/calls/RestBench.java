package org.openlines.bench.calls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.Wait;
import picocli.CommandLine.Command;

/** What a new studio costs before anybody calls, over the launcher and every process that it started. Linux only. */
@Command(name = "rest", description = "Time to Ready, then memory and cores with no calls.")
public final class RestBench implements Callable<Integer> {
    private static final Duration SETTLING = Duration.ofSeconds(10);
    private static final Duration WATCHING = Duration.ofSeconds(15);

    @Override
    public Integer call() throws IOException {
        Report report = new Report();
        try (BenchStudio studio = new StudioOption().open(Map.of())) {
            report.atMost("Time to Ready", studio.startTime().toMillis() / 1e3, 25, "s");
            Wait.sleep(SETTLING);
            ProcessHandle launcher = studio.launcher().orElseThrow();
            List<ProcessHandle> processes =
                    Stream.concat(Stream.of(launcher), launcher.descendants()).toList();
            long before = processorMillis(processes);
            Wait.sleep(WATCHING);
            double cores = (double) (processorMillis(processes) - before) / WATCHING.toMillis();
            long kilobytes = 0;
            for (ProcessHandle process : processes) {
                kilobytes += process.isAlive() ? proportionalKilobytes(process) : 0;
            }
            report.atMost("Memory at rest (proportional set size)", kilobytes * 1024 / 1e9, 2.5, "GB");
            report.atMost("Cores at rest", cores, 0.15, "");
        }
        return report.exitCode();
    }

    private static long processorMillis(List<ProcessHandle> processes) {
        return processes.stream()
                .flatMap(process -> process.info().totalCpuDuration().stream())
                .mapToLong(Duration::toMillis)
                .sum();
    }

    private static long proportionalKilobytes(ProcessHandle process) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + process.pid() + "/smaps_rollup")).stream()
                .filter(line -> line.startsWith("Pss:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
