package org.openlines.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openlines.bench.calls.BurstBench;
import org.openlines.bench.calls.DelayBench;
import org.openlines.bench.calls.FaultsBench;
import org.openlines.bench.calls.RestBench;
import org.openlines.bench.faults.ReplicasBench;
import org.openlines.bench.faults.SoakBench;
import org.openlines.bench.growth.GrowthBench;
import org.openlines.bench.reply.ReplyBench;
import org.openlines.bench.speech.HearingBench;
import org.openlines.bench.speech.WhisperBench;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The benchmarks. Each prints its figures beside their targets, and exits with 1 if one is missed. */
@Command(
        name = "openlines bench",
        description = "Measures the product. With no name, runs every benchmark but the soak.",
        subcommands = {
            RestBench.class,
            HearingBench.class,
            WhisperBench.class,
            ReplyBench.class,
            DelayBench.class,
            BurstBench.class,
            GrowthBench.class,
            FaultsBench.class,
            ReplicasBench.class,
            SoakBench.class
        })
public final class Bench implements Callable<Integer> {
    private static final int FAILED = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(commands().execute(args));
    }

    @Override
    public Integer call() {
        List<String> names = commands().getSubcommands().keySet().stream()
                .filter(name -> !name.equals("soak"))
                .toList();
        System.out.println("Running " + String.join(", ", names) + ". That takes most of an hour;"
                + " name one to run it alone, or see --help.");
        int worst = 0;
        for (String name : names) {
            System.out.println("\n== " + name);
            worst = Math.max(worst, commands().execute(name));
        }
        return worst;
    }

    private static CommandLine commands() {
        return new CommandLine(new Bench())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((cause, command, parsed) -> {
                    command.getErr()
                            .println("Error: " + Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
                    return FAILED;
                });
    }
}
