package org.openlines.launcher;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;

/** The folder with {@code openlines} in it: a built clone or an unpacked archive, which are laid out alike. */
public record Installation(Path home) {
    /** Where an archive carries Silero, which not every computer can fetch. */
    public static final String PACKED_SILERO = "models/silero_vad.onnx";

    public static Installation find() {
        String home = Settings.fromEnvironment().text("OPENLINES_HOME").orElse("");
        return new Installation(Path.of(home).toAbsolutePath().normalize());
    }

    /** The program that runs this launcher. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public Path application(Service service) {
        return home.resolve(service.folder()).resolve("target/quarkus-app");
    }

    public Path jar(Service service) {
        return built(application(service).resolve("quarkus-run.jar"));
    }

    /** @param name a folder in {@code tools} */
    public Path tool(String name) {
        return built(home.resolve("tools").resolve(name).resolve("target").resolve(name + ".jar"));
    }

    /** The command that runs a plain main class out of a service, without starting the service. */
    public List<String> mainOf(Service service, String mainClass, List<String> arguments) {
        String classPath = Stream.of("app", "lib/main", "lib/boot")
                .map(folder -> built(application(service).resolve(folder)) + File.separator + "*")
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(
                List.of(java(), "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath, mainClass));
        command.addAll(arguments);
        return command;
    }

    private static Path built(Path file) {
        if (!Files.exists(file)) {
            throw new Failure(file + " is missing. Run ./openlines build, or unpack the archive again.");
        }
        return file;
    }
}
