package org.openlines.bench.faults;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.openlines.bench.Home;
import org.openlines.simulator.Wait;
import org.openlines.simulator.studio.Api;

/** One more of every service but the router: a second launcher, on the servers and the router of a running studio. */
final class SecondReplicas implements AutoCloseable {
    static final String INSTANCE = "second";

    private static final Duration START_LIMIT = Duration.ofMinutes(5);

    private final Process launcher;
    private final Path folder;
    private final int port;
    private final String token;

    /** @param settings those of one of the first replicas */
    SecondReplicas(Map<String, String> settings, Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        token = Objects.requireNonNull(settings.get("OPENLINES_API_TOKEN"));
        port = IntStream.range(13_000, 14_000)
                .filter(first -> isFree(first) && isFree(first + 1))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No ports are free between 13000 and 14000."));
        Path log = folder.resolve("launcher.log");
        ProcessBuilder command = new ProcessBuilder(
                Home.product().resolve("openlines").toString(),
                "up",
                "--data=" + dataDir(),
                "--env=" + Files.createFile(folder.resolve("empty.env")),
                "--port=" + port);
        command.environment().clear();
        command.environment().putAll(settings);
        command.environment().putAll(Map.of("OPENLINES_INSTANCE", INSTANCE, "OPENLINES_WITHOUT", "audio-router"));
        launcher =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
        long began = System.nanoTime();
        while (!Files.readString(log).contains("Ready: ")) {
            if (!launcher.isAlive() || System.nanoTime() - began > START_LIMIT.toNanos()) {
                close();
                throw new IllegalStateException("The second replicas did not start:\n" + Files.readString(log));
            }
            Wait.sleep(Duration.ofMillis(200));
        }
    }

    Path dataDir() {
        return folder.resolve("data");
    }

    /** The second dashboard, signed in as the host. */
    Api api() {
        return Api.anonymous(URI.create("http://127.0.0.1:" + port)).withToken(token);
    }

    @Override
    public void close() {
        launcher.destroy();
        launcher.onExit().join();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }
}
