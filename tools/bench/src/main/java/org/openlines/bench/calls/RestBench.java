package org.openlines.bench.calls;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.bench.Usage;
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
            Usage usage = studio.usage();
            Duration before = usage.processorTime();
            Wait.sleep(WATCHING);
            double cores = (double) usage.processorTime().minus(before).toMillis() / WATCHING.toMillis();
            report.atMost("Memory at rest (proportional set size)", usage.megabytes() / 1e3, 2.5, "GB");
            report.atMost("Cores at rest", cores, 0.15, "");
        }
        return report.exitCode();
    }
}
