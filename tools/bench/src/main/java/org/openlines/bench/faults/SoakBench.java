package org.openlines.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Home;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.Wait;
import org.openlines.simulator.studio.Stage;
import org.openlines.simulator.studio.Verdicts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Whether a studio that is left running under calls keeps growing. Linux only. */
@Command(name = "soak", description = "Calls come and go for half an hour; memory and the like must level off.")
public final class SoakBench implements Callable<Integer> {
    private static final int MAX_MINUTES = 24 * 60;

    /** No divisor of a round, so that every moment of one is sampled. */
    private static final Duration SAMPLE_EVERY = Duration.ofSeconds(7);

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description = "How long (default: 30). A short one is still warming up.")
    int minutes = 30;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (minutes < 1 || minutes > MAX_MINUTES) {
            throw new IllegalArgumentException("--minutes is " + minutes + ": give 1 to " + MAX_MINUTES + ".");
        }
        Report report = new Report();
        try (BenchStudio studio = new StudioOption().open(Map.of());
                KeptLogs logs = new KeptLogs(studio.dataDir(), "soak")) {
            Stage stage = new Stage(studio.carrier(), studio.api(), studio.events());
            Traffic traffic = new Traffic(studio, stage);
            Gauges gauges = new Gauges(stage.processes(), logs.dataDir());
            Path csv = Files.createDirectories(Home.scratch()).resolve("soak.csv");
            System.out.println("Soaking for " + minutes + " minutes. The samples go to " + csv);
            soak(traffic, gauges, csv);
            traffic.finish(report);
            Verdicts verdicts = new Verdicts();
            verdicts.expect(
                    "no line",
                    () -> studio.api().get("/api/calls").path("calls").isEmpty());
            report.check("No line is left", verdicts.broken().isEmpty());
            System.out.println("The median of the last third, after those of the first two:");
            gauges.report(report);
        }
        return report.exitCode();
    }

    private void soak(Traffic traffic, Gauges gauges, Path csv) throws IOException {
        long began = System.nanoTime();
        Duration round = Duration.ZERO;
        Duration sample = SAMPLE_EVERY;
        while (sample.toMinutes() < minutes) {
            boolean ringing = round.compareTo(sample) <= 0;
            Wait.sleep((ringing ? round : sample).minusNanos(System.nanoTime() - began));
            if (ringing) {
                traffic.round();
                round = round.plus(Traffic.ROUND);
            } else {
                gauges.sample();
                gauges.write(csv);
                sample = sample.plus(SAMPLE_EVERY);
            }
        }
    }
}
