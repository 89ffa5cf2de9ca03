package org.openlines.bench.calls;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.studio.FaultDrill;
import org.openlines.simulator.studio.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Kills one process at a time under a show, and holds each outcome against its limit. */
@Command(name = "faults", description = "Kills each process in turn under a show.")
public final class FaultsBench implements Callable<Integer> {
    private static final int HOLDERS = 20;
    private static final Duration UNNOTICED = ofMillis(100);

    private static final Map<String, Duration> LONGEST_GAP =
            Map.of("audio-router", ofSeconds(5), "kafka", ofSeconds(15));

    private static final String EVERYTHING = "everything";

    private static final List<String> ALL = List.of(
            "transcription-service",
            "agent-service",
            "tts-service",
            "dashboard",
            "call-queue-service",
            "postgres",
            "redis",
            "audio-router",
            "kafka",
            "telephony-gateway",
            EVERYTHING);

    @Mixin
    StudioOption studioOption = new StudioOption();

    @Parameters(paramLabel = "PROCESS", description = "Kill only these, named as on the status page, or everything.")
    List<String> victims = List.of();

    @Override
    public Integer call() throws IOException {
        Report report = new Report();
        try (BenchStudio studio = studioOption.open(Map.of())) {
            run(new Stage(studio.carrier(), studio.api(), studio.events()), report);
        }
        return report.exitCode();
    }

    private void run(Stage stage, Report report) {
        try (FaultDrill drill = new FaultDrill(stage, HOLDERS)) {
            for (String name : victims.isEmpty() ? ALL : victims) {
                FaultDrill.Outcome outcome =
                        name.equals(EVERYTHING) ? drill.killEverything() : drill.kill(List.of(name));
                report.figure(name + ": up again after", outcome.upAfter().toMillis() / 1000.0, "s");
                if (name.equals("telephony-gateway")) {
                    // How soon a carrier comes back is the carrier's matter.
                    report.figure(
                            name + ": longest gap on air",
                            (double) outcome.longestGap().toMillis(),
                            "ms");
                } else if (!name.equals(EVERYTHING)) {
                    report.atMost(
                            name + ": longest gap on air",
                            (double) outcome.longestGap().toMillis(),
                            (double) LONGEST_GAP.getOrDefault(name, UNNOTICED).toMillis(),
                            "ms");
                }
                report.check(
                        name + ": calls and data are whole", outcome.broken().isEmpty());
                outcome.broken().forEach(what -> report.check("  " + what, false));
            }
        }
    }
}
