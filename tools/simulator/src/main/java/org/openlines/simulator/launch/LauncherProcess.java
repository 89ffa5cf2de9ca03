package org.openlines.simulator.launch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openlines.simulator.Wait;

/** One run of {@code ./openlines}, which ends with this JVM at the latest. */
public final class LauncherProcess implements AutoCloseable {
    /** Long enough to build, and to fetch the speech models. */
    private static final Duration START_LIMIT = Duration.ofMinutes(10);

    private static final Duration COMMAND_LIMIT = Duration.ofMinutes(3);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(60);
    private static final Pattern READY = Pattern.compile("Ready: (\\S+).*\n");
    private static final String OWN_ACCOUNTS_AND_SERVERS =
            "(TWILIO|SIGNALWIRE|TELNYX|AGUI|KAFKA|OTEL|OPENLINES_(LLM|STT|TTS|AUDIO|AUDIOSOCKET))_.*"
                    + "|.*_API_KEY|REDIS_URL|DATABASE_URL";

    private final Process process;
    private final Path log;

    /**
     * @param home the folder with {@code openlines} in it
     * @param log receives all that it prints; the command runs in this file's folder
     * @param environment all of it: see {@link #safeEnvironment}
     */
    public LauncherProcess(Path home, Path log, Map<String, String> environment, String... arguments) {
        List<String> words = new ArrayList<>(List.of(home.resolve("openlines").toString()));
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(log.resolveSibling(".").toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().clear();
        command.environment().putAll(environment);
        this.log = log;
        try {
            process = command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    }

    /** A copy of this JVM's environment without the user's own keys and servers, which must never be reached. */
    public static Map<String, String> safeEnvironment() {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().removeIf(name -> name.matches(OWN_ACCOUNTS_AND_SERVERS));
        return environment;
    }

    /** Waits until {@code up} says that the studio is ready, and returns the sign-in link. */
    public URI awaitReady() {
        try {
            Wait.until(
                    () -> "the studio to be ready, after:\n" + output(),
                    START_LIMIT,
                    () -> !process.isAlive() || READY.matcher(output()).find());
        } catch (Wait.TimedOut late) {
            close();
            throw late;
        }
        MatchResult ready = READY.matcher(output())
                .results()
                .findFirst()
                .filter(line -> process.isAlive())
                .orElseThrow(() -> new IllegalStateException("The studio did not start:\n" + output()));
        return URI.create(ready.group(1));
    }

    /** Waits for its end, which must have this exit status, and returns what it printed. */
    public String awaitExit(int status) {
        Wait.until(() -> "the command to end, after:\n" + output(), COMMAND_LIMIT, () -> !process.isAlive());
        if (process.exitValue() != status) {
            throw new IllegalStateException(
                    "The exit status is %d and not %d, after:%n%s".formatted(process.exitValue(), status, output()));
        }
        return output();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** Ends the launcher and all that it runs at once, as {@code kill -9} does. */
    public void killAll() {
        List<ProcessHandle> all =
                Stream.concat(Stream.of(handle()), process.descendants()).toList();
        all.forEach(ProcessHandle::destroyForcibly);
        Wait.until(
                "every process to die",
                () -> all.stream().allMatch(each -> each.info().command().isEmpty()));
    }

    /** Stops it as Ctrl+C does, and waits for that. */
    @Override
    public void close() {
        process.destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }

    private String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
