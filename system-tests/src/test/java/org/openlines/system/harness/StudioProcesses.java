package org.openlines.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.simulator.launch.StudioFolder;

/** The launcher and the sound server of a studio that the tests start, in a temporary folder. */
final class StudioProcesses implements AutoCloseable {
    private final StudioKind kind;
    private final StudioFolder folder;
    private final Optional<Process> soundServer;
    private volatile @Nullable LauncherProcess launcher;

    StudioProcesses(StudioKind kind) throws IOException {
        this.kind = kind;
        Path path = Files.createTempDirectory("openlines-test");
        Map<String, String> settings = TestSettings.generate();
        settings.put("OPENLINES_JSON_LOGS", "on");
        settings.put("OTEL_BSP_SCHEDULE_DELAY", "1000");
        settings.put("OTEL_EXPORTER_OTLP_ENDPOINT", Collector.SHARED.url());
        soundServer = Device.startServer(path.resolve("pulse"));
        if (soundServer.isPresent()) {
            settings.put("OPENLINES_AUDIO_DEVICE", "default");
            settings.put("OPENLINES_AUDIO_CHANNELS", Integer.toString(Device.CHANNELS));
            settings.put("PULSE_SERVER", "unix:" + path.resolve("pulse/socket"));
        }
        folder = StudioFolder.create(path, settings);
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    StudioFolder folder() {
        return folder;
    }

    void start() {
        Map<String, String> environment = LauncherProcess.safeEnvironment();
        kind.backup().ifPresent(backup -> folder.restore(Studio.ROOT, environment, backup));
        launcher = folder.start(Studio.ROOT, environment);
    }

    /** Keeps the logs, and nothing else. */
    @Override
    public synchronized void close() {
        Optional.ofNullable(launcher).ifPresent(LauncherProcess::close);
        soundServer.ifPresent(server -> server.destroyForcibly().onExit().join());
        if (Files.exists(folder.path())) {
            keepLogs();
            folder.delete();
        }
    }

    private void keepLogs() {
        Path logs = folder.dataDir().resolve("logs");
        try (Stream<Path> ofProcesses = Files.isDirectory(logs) ? Files.list(logs) : Stream.empty()) {
            Path kept = Files.createDirectories(kind.logs());
            for (Path file : Stream.concat(Stream.of(folder.log()), ofProcesses)
                    .filter(Files::isRegularFile)
                    .toList()) {
                Files.copy(file, kept.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
