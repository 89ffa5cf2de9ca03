package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openlines.simulator.Wait;
import org.openlines.system.harness.Studio;

/** One run of {@code ./openlines}, as a user would type it in some folder. */
final class Command implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(3);

    private final Process process;
    private final Path log;

    Command(Path folder, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Studio.ROOT.resolve("openlines").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        // The developer's own keys and servers must never be reached from a test.
        builder.environment()
                .keySet()
                .removeIf(
                        name -> name.matches(
                                "(TWILIO|SIGNALWIRE|TELNYX|AGUI|KAFKA|OPENLINES(?!_MODELS_DIR|_VAD_MODEL))_.*|.*_API_KEY|REDIS_URL|DATABASE_URL|HF_ENDPOINT"));
        builder.environment().put("OPENLINES_NO_BUILD", "1");
        try {
            log = Files.createTempFile(folder, "output", ".log");
            process = builder.redirectOutput(log.toFile()).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for its end, and gives what it printed. */
    String endsWith(int status) {
        Wait.until(() -> "the end, after:\n" + output(), LIMIT, () -> !process.isAlive());
        assertThat(process.exitValue()).as("the status after:%n%s", output()).isEqualTo(status);
        return output();
    }

    /** The sign-in link. */
    URI ready() {
        Wait.until(
                () -> "Ready, after:\n" + output(),
                LIMIT,
                () -> !process.isAlive() || output().matches("(?s).*Ready: .*\n"));
        assertThat(output()).contains("Ready: ");
        return URI.create(output().replaceFirst("(?s).*Ready: (\\S+).*", "$1"));
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    private String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first of two free ports in a row, below those that the system hands out by itself. */
    static String freePorts() {
        return IntStream.generate(() -> ThreadLocalRandom.current().nextInt(10_000, 12_000))
                .filter(port -> isFree(port) && isFree(port + 1))
                .mapToObj(String::valueOf)
                .findFirst()
                .orElseThrow();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 25, TimeUnit.SECONDS).join().destroyForcibly();
    }
}
