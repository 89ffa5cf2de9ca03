package org.openlines.bench.calls;

import static java.time.Duration.ofSeconds;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.bench.BenchStudio;
import org.openlines.bench.Report;
import org.openlines.bench.StudioOption;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.sound.Sound;
import org.openlines.simulator.studio.Stage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Caller to caller between the gateway's sockets: alone, and while a third caller is transcribed. */
@Command(name = "delay", description = "Caller to caller between the gateway's sockets.")
public final class DelayBench implements Callable<Integer> {
    private static final int WARM_UP_TONES = 10;
    private static final int TARGET_P95_MS = 100;

    /** Speech at this rate has nothing above 2.5 kHz, and so cannot be taken for the probe's tone. */
    private static final int LOW_PASS_RATE = 5_000;

    @Mixin
    StudioOption studioOption = new StudioOption();

    @Option(names = "--tones", description = "How many tones each figure is taken from (${DEFAULT-VALUE}).")
    int tones = 100;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Report report = new Report();
        try (BenchStudio studio = studioOption.open(Map.of())) {
            run(new Stage(studio.carrier(), studio.api(), studio.events()), report);
        }
        return report.exitCode();
    }

    private void run(Stage stage, Report report) throws InterruptedException {
        Sound sentence = stage.speech("There are many beautiful flowers in my garden, and I water them every morning.")
                .at(LOW_PASS_RATE)
                .then(Sound.silence(ofSeconds(1)));
        Call listener = stage.callOnAir("+19145551001");
        DelayProbe probe = new DelayProbe(stage.callOnAir("+19145551002"), listener);
        Call third = stage.callOnAir("+19145551003");
        // The greeting and "you are on air" come first.
        listener.heard().awaitQuiet(ofSeconds(2));
        probe.measure(WARM_UP_TONES);

        print(report, "Caller to caller", probe.measure(tones));

        for (int i = 0; i < tones; i++) {
            third.say(sentence);
        }
        List<Double> busy = probe.measure(tones);
        third.silence();
        // A monologue becomes a turn only after half a minute, or when it stops.
        Wait.sleep(ofSeconds(4));
        int turns = stage.turns(third).size();
        print(report, "While a third is transcribed", busy);
        report.figure("Turns transcribed meanwhile", turns, "");
        report.check("The third caller was transcribed", turns > 0);
    }

    private void print(Report report, String name, List<Double> millis) {
        report.figure(name + ", p50", Report.quantile(millis, 0.5), "ms");
        report.atMost(name + ", p95", Report.quantile(millis, 0.95), TARGET_P95_MS, "ms");
        report.figure(name + ", max", Report.quantile(millis, 1), "ms");
        report.atMost(name + ", lost of " + tones, tones - millis.size(), 0, "");
    }
}
