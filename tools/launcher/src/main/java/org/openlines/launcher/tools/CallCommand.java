package org.openlines.launcher.tools;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openlines.launcher.Installation;
import org.openlines.launcher.process.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Hands the simulator the running studio's addresses and tokens. */
@Command(name = "call", description = "Phone the running studio, and play each file as a caller.")
public final class CallCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "FILE", description = "WAV, FLAC, MP3, M4A or Ogg.")
    List<String> files = new ArrayList<>();

    @Option(names = "--record", paramLabel = "OUT.wav", description = "Keep what the callers heard, one channel each.")
    @Nullable
    String record;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long a caller holds before speaking anyway.")
    @Nullable
    String wait;

    @Option(names = "--stay", paramLabel = "SECONDS", description = "How long a caller listens after speaking.")
    @Nullable
    String stay;

    @Mixin
    StudioOption studio = new StudioOption();

    /** Taken so that a script can give every command the same options; the running studio has its settings. */
    @Option(names = "--env", hidden = true)
    @Nullable
    String env;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Installation installation = Installation.find();
        List<String> command = new ArrayList<>(List.of(
                Installation.java(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                installation.tool("simulator").toString(),
                "call"));
        Optional.ofNullable(record).ifPresent(value -> command.add("--record=" + value));
        Optional.ofNullable(wait).ifPresent(value -> command.add("--wait=" + value));
        Optional.ofNullable(stay).ifPresent(value -> command.add("--stay=" + value));
        command.add("--");
        command.addAll(files);
        return Run.visibly(command, studio.find(installation).access());
    }
}
