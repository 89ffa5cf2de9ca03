package org.openlines.bench.growth;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.bench.faults.KeptLogs;
import org.openlines.simulator.providers.SpeechStandIn;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whether any cost grows faster than the work behind it. */
@Command(name = "growth", description = "A show ten times as long, and a queue ten times as deep.")
public final class GrowthBench implements Callable<Integer> {
    private static final int MOST_CALLS = 100;

    enum Part {
        SHOW,
        QUEUE
    }

    @Parameters(paramLabel = "PART", description = "show or queue. Default: both.")
    List<Part> parts = List.of(Part.values());

    @Option(names = "--calls", paramLabel = "N", description = "Calls in the short show, of 2 s each. Default: 6.")
    int calls = 6;

    @Override
    public Integer call() throws IOException {
        if (calls < 1 || calls > MOST_CALLS) {
            throw new IllegalArgumentException("--calls is " + calls + ": give 1 to " + MOST_CALLS + ".");
        }
        Report report = new Report();
        try (SpeechStandIn speech = new SpeechStandIn(0, Duration.ZERO);
                BenchStudio studio = new StudioOption().open(Map.of());
                KeptLogs logs = new KeptLogs(studio.dataDir(), "growth")) {
            Sound words = new Stage(studio.carrier(), studio.api(), studio.events()).speech("Good evening.");
            // The local engines would hide every other cost behind their own.
            for (String job : List.of("stt", "tts")) {
                studio.api()
                        .put(
                                "/api/providers/" + job + "/server",
                                "url",
                                speech.url().toString());
            }
            if (parts.contains(Part.SHOW)) {
                new ShowGrowth(studio, logs.dataDir(), words).run(calls, report);
            }
            if (parts.contains(Part.QUEUE)) {
                new QueueGrowth(studio).run(report);
            }
        }
        return report.exitCode();
    }
}
