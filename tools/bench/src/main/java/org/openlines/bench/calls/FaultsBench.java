package org.openlines.bench.calls;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.bench.faults.KeptLogs;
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
    private static final Duration BASELINE = ofSeconds(8);

    private static final Map<String, Duration> LONGEST_GAP =
            Map.of("audio-router", ofSeconds(5), "kafka", ofSeconds(15));

    private static final Set<String> AN_AGENT_NEEDS =
            Set.of("transcription-service", "agent-service", "tts-service", "kafka", "telephony-gateway");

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
        if (!ALL.containsAll(victims)) {
            throw new IllegalArgumentException("Name processes from these: " + String.join(", ", ALL) + ".");
        }
        List<String> names = victims.isEmpty() ? ALL : victims;
        if (names.subList(0, names.size() - 1).contains(EVERYTHING)) {
            throw new IllegalArgumentException("Name everything last, since it ends the show's calls.");
        }
        Report report = new Report();
        try (BenchStudio studio = studioOption.open(Map.of());
                KeptLogs logs = new KeptLogs(studio.dataDir(), "faults")) {
            System.out.println("The studio runs in " + logs.dataDir());
            // While all is quiet the delay builds in real time.
            studio.api().post("/api/delay", "seconds", 4);
            studio.events().awaitState("delay", delay -> delay.path("in_hand").asInt() > 0);
            try (FaultDrill drill =
                    new FaultDrill(new Stage(studio.carrier(), studio.api(), studio.events()), HOLDERS)) {
                report.figure(
                        "nothing killed: longest gap on air",
                        drill.listen(BASELINE).toMillis(),
                        "ms");
                names.forEach(name -> kill(name, drill, studio, report));
            }
        }
        return report.exitCode();
    }

    private static void kill(String name, FaultDrill drill, BenchStudio studio, Report report) {
        FaultDrill.Outcome outcome;
        if (!name.equals(EVERYTHING)) {
            outcome = drill.kill(List.of(name));
        } else if (studio.launcher().isPresent()) {
            outcome = drill.killEverything(studio::killAndStartAgain);
        } else {
            outcome = drill.killEverything();
        }
        long gap = outcome.longestGap().toMillis();
        System.out.println();
        report.figure(name + ": up again after", outcome.upAfter().toMillis() / 1000.0, "s");
        if (name.equals("telephony-gateway")) {
            // How soon a carrier comes back is the carrier's matter.
            report.figure("  longest gap on air", gap, "ms");
        } else if (!name.equals(EVERYTHING)) {
            report.atMost(
                    "  longest gap on air",
                    gap,
                    LONGEST_GAP.getOrDefault(name, UNNOTICED).toMillis(),
                    "ms");
        }
        outcome.held().forEach(what -> report.check("  " + what, true));
        outcome.broken().forEach(what -> report.check("  " + what, false));
        if (AN_AGENT_NEEDS.contains(name)) {
            report.check("  the agent answers aloud", drill.agentAnswers());
        }
    }
}
