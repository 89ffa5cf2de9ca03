package org.openlines.launcher.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.launcher.Disk;
import org.openlines.launcher.Installation;

/**
 * How one Java process is tuned. Eight of them share a laptop, so each starts small and grows only under load.
 *
 * @param youngMb the young generation: a small one makes collections too short to hear
 * @param optimising whether it does enough arithmetic to repay the optimising compiler's memory and time
 * @param liveHeapMb where live sound passes through it, the heap that it tries to stay within while it collects without
 *     stopping, and without generations; otherwise 0
 */
public record Jvm(int maxHeapMb, int youngMb, boolean optimising, int liveHeapMb) {
    public static final Jvm KAFKA = new Jvm(384, 24, false, 128);
    public static final Jvm TOOL = new Jvm(256, 16, false);

    /** Keeps the optimising compiler to the arithmetic of sound. On the rest it costs the calls more than it saves. */
    private static final String DIRECTIVES = "arithmetic.json";

    public Jvm(int maxHeapMb, int youngMb, boolean optimising) {
        this(maxHeapMb, youngMb, optimising, 0);
    }

    public static Jvm of(Service service) {
        return switch (service) {
            // Sixty calls' sound comes in buffers that take pages of 16 MB. With less room it would never stop
            // collecting.
            case AUDIO_ROUTER -> new Jvm(512, 24, true, 160);
            case DASHBOARD -> new Jvm(512, 24, false, 96);
            // With less it would collect all through a burst of calls.
            case TELEPHONY_GATEWAY -> new Jvm(512, 24, false, 192);
            // Whisper's weights pass through the heap once, when its graphs are built.
            case TRANSCRIPTION_SERVICE -> new Jvm(3072, 24, true);
            case CALL_QUEUE_SERVICE, AGENT_SERVICE, TTS_SERVICE -> new Jvm(384, 16, false);
        };
    }

    /** {@code java} and its options. The user's come last, and so win. */
    public List<String> command(String name, Path temporaryFolder, Settings settings) {
        List<String> command = new ArrayList<>(List.of(
                Installation.java(),
                "-Xmx" + maxHeapMb + "m",
                "-Xms" + (youngMb + 40) + "m",
                // Otherwise loading classes sets off full collections.
                "-XX:MetaspaceSize=160m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                // With its default of 1 on two cores, every answer over HTTP would start a thread.
                "-Djava.util.concurrent.ForkJoinPool.common.parallelism="
                        + Math.max(4, Runtime.getRuntime().availableProcessors()),
                "-Dfile.encoding=UTF-8",
                "-Djava.awt.headless=true",
                "-Djava.io.tmpdir=" + temporaryFolder));
        command.addAll(collector(name, settings));
        if (optimising) {
            command.add("-XX:+UnlockDiagnosticVMOptions");
            command.add("-XX:CompilerDirectivesFile=" + writeDirectives(temporaryFolder.resolveSibling(DIRECTIVES)));
        } else {
            command.add("-XX:TieredStopAtLevel=1");
            command.add("-XX:CICompilerCount=1");
        }
        command.addAll(usersOptions(name, settings));
        return command;
    }

    /** A JVM refuses two collectors, so one that the user names replaces ours. */
    private List<String> collector(String name, Settings settings) {
        List<String> users = usersOptions(name, settings);
        if (liveHeapMb > 0 && users.stream().noneMatch(option -> option.matches("-XX:[+-]Use\\w+GC"))) {
            return List.of("-XX:+UseZGC", "-XX:SoftMaxHeapSize=" + liveHeapMb + "m", "-XX:ZUncommitDelay=30");
        }
        List<String> options =
                new ArrayList<>(List.of("-Xmn" + youngMb + "m", "-XX:MaxHeapFreeRatio=50", "-XX:-ShrinkHeapInSteps"));
        if (users.stream().noneMatch(option -> option.matches("-XX:\\+Use\\w+GC"))) {
            options.add("-XX:+UseSerialGC");
        }
        return options;
    }

    private static List<String> usersOptions(String name, Settings settings) {
        String own = "OPENLINES_JAVA_OPTIONS_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
        return Stream.of("OPENLINES_JAVA_OPTIONS", own)
                .flatMap(setting -> settings.text(setting).stream())
                .flatMap(options -> Stream.of(options.split("\\s+", -1)))
                .toList();
    }

    private static Path writeDirectives(Path file) {
        try {
            Disk.writePrivately(file, Disk.resource(Jvm.class, DIRECTIVES));
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
