package org.openlines.launcher.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The benchmarks start their own studios, and read their own options. */
@Command(name = "bench", description = "Run the benchmarks, or the one named.")
public final class BenchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "A benchmark, and its options.")
    List<String> arguments = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        // The simulated callers share the cores with what they measure, so they compile and collect as little as it
        // does.
        List<String> command = new ArrayList<>(List.of(
                Installation.java(),
                "-XX:+UseZGC",
                "-Xms512m",
                "-XX:MetaspaceSize=160m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Installation.find().tool("bench").toString()));
        command.addAll(arguments);
        return Run.visibly(command, Map.of());
    }
}
