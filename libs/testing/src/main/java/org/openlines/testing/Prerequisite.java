package org.openlines.testing;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What some tests need beyond Java, Maven and Node. They are skipped where it is missing; see {@code Requires}.
 *
 * <p>{@code ./openlines test} runs this file before anything is compiled, to list what is missing, so it may use the JDK
 * alone.
 */
public enum Prerequisite {
    CHROME("the console in a browser", "Chrome or Chromium", "apt install chromium, or brew install google-chrome"),
    PULSEAUDIO(
            "the sound device", "PulseAudio, on Linux", "apt install pulseaudio pulseaudio-utils libasound2-plugins"),
    FFMPEG_LIBRARIES(
            "uploads, MP3 exports and whatever else runs FFmpeg",
            "FFmpeg's system libraries",
            "apt install libasound2 libpulse0 libva-drm2 libxcb-shm0"),
    ICECAST("the stream", "Icecast", "apt install icecast2"),
    SHELLCHECK("linting the shell scripts", "ShellCheck", "apt install shellcheck, or brew install shellcheck"),
    API_CLIENT_GENERATOR("a generated API client", "Python with openapi-python-client", Prerequisite.PIP),
    AG_UI("a real AG-UI server", "Python with ag-ui-protocol", Prerequisite.PIP);

    private static final String PIP =
            "python3 -m venv target/python && target/python/bin/pip install -r .ci/requirements.txt";

    private final String tested;
    private final String program;
    private final String installation;

    Prerequisite(String tested, String program, String installation) {
        this.tested = tested;
        this.program = program;
        this.installation = installation;
    }

    /** Prints a line for each one that is missing. */
    public static void main(String[] arguments) {
        Stream.of(values()).filter(each -> !each.isPresent()).forEach(each -> System.out.println(each.advice()));
    }

    public boolean isPresent() {
        return find(System.getenv()).isPresent();
    }

    /** The program to run, which for a Python package is the interpreter that has it. */
    public Path path() {
        return find(System.getenv()).orElseThrow(() -> new IllegalStateException(advice()));
    }

    /** What is skipped without it, and how to get it. */
    public String advice() {
        return "Skipped: %s. It needs %s: %s".formatted(tested, program, installation);
    }

    Optional<Path> find(Map<String, String> environment) {
        return switch (this) {
            case CHROME -> chrome(environment);
            case PULSEAUDIO ->
                onPath(environment, "pulseaudio")
                        .filter(server -> onPath(environment, "parec").isPresent())
                        .filter(server -> Files.exists(Path.of("/usr/share/alsa/alsa.conf.d/50-pulseaudio.conf")));
            case FFMPEG_LIBRARIES -> Optional.of(Path.of("/bin/sh")).filter(Prerequisite::loadsFfmpegLibraries);
            case ICECAST -> onPath(environment, "icecast2");
            case SHELLCHECK -> onPath(environment, "shellcheck");
            case API_CLIENT_GENERATOR -> pythonWith(environment, "openapi_python_client");
            case AG_UI -> pythonWith(environment, "ag_ui");
        };
    }

    private static Optional<Path> chrome(Map<String, String> environment) {
        Stream<Path> onMacOs = Stream.of("/", environment.getOrDefault("HOME", "/"))
                .flatMap(root -> Stream.of("Google Chrome", "Chromium")
                        .map(name -> Path.of(root, "Applications", name + ".app", "Contents", "MacOS", name)));
        return named(environment, "OPENLINES_TEST_CHROME")
                .or(() -> onPath(environment, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"))
                .or(() -> onMacOs.filter(Files::isExecutable).findFirst());
    }

    private static Optional<Path> pythonWith(Map<String, String> environment, String module) {
        Optional<Path> ours = Stream.iterate(Path.of("").toAbsolutePath(), folder -> folder != null, Path::getParent)
                .filter(folder -> Files.exists(folder.resolve(".ci/requirements.txt")))
                .findFirst()
                .map(repository -> repository.resolve("target/python/bin/python"));
        return Stream.of(named(environment, "OPENLINES_TEST_PYTHON"), ours, onPath(environment, "python3"))
                .flatMap(Optional::stream)
                .filter(python -> has(python, module))
                .findFirst();
    }

    private static boolean has(Path python, String module) {
        try {
            Process check = new ProcessBuilder(python.toString(), "-c", "import " + module)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return check.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    /** Linux's loader complains of each library that it cannot preload. Other systems ignore the variable. */
    private static boolean loadsFfmpegLibraries(Path shell) {
        ProcessBuilder trial = new ProcessBuilder(shell.toString(), "-c", ":").redirectErrorStream(true);
        trial.environment().put("LD_PRELOAD", "libasound.so.2 libpulse.so.0 libva-drm.so.2 libxcb-shm.so.0");
        try (InputStream complaints = trial.start().getInputStream()) {
            return complaints.readAllBytes().length == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Path> named(Map<String, String> environment, String variable) {
        return Optional.ofNullable(environment.get(variable))
                .filter(file -> !file.isBlank())
                .map(Path::of);
    }

    private static Optional<Path> onPath(Map<String, String> environment, String... names) {
        String[] folders = environment.getOrDefault("PATH", "").split(File.pathSeparator, -1);
        return Stream.of(names)
                .flatMap(name -> Stream.of(folders).map(folder -> Path.of(folder, name)))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }
}
