package org.openlines.servicetesting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.openlines.contracts.Settings;
import org.testcontainers.DockerClientFactory;

/** Decides whether the tests' servers run in containers or as the embedded programs. */
final class Containers {
    private static final String SETTING = "OPENLINES_TEST_SERVERS";

    private Containers() {}

    static boolean wanted() {
        Settings settings = Settings.fromEnvironment();
        String choice = settings.text(SETTING).orElse("auto");
        return switch (choice) {
            case "containers" -> true;
            case "embedded" -> false;
            case "auto" ->
                engineIsInstalled(settings) && DockerClientFactory.instance().isDockerAvailable();
            default ->
                throw new Settings.Invalid(
                        "%s is \"%s\": give auto, containers or embedded.".formatted(SETTING, choice));
        };
    }

    /** Where there is no sign of an engine, Testcontainers is not asked: it would log its search as an error. */
    private static boolean engineIsInstalled(Settings settings) {
        String home = System.getProperty("user.home");
        List<Path> signs = List.of(
                Path.of("/var/run/docker.sock"),
                Path.of(home, ".docker", "run", "docker.sock"),
                Path.of(home, ".docker", "desktop", "docker.sock"),
                Path.of(home, ".testcontainers.properties"));
        Stream<Path> rootless = settings.text("XDG_RUNTIME_DIR").map(dir -> Path.of(dir, "docker.sock")).stream();
        return settings.text("DOCKER_HOST").isPresent()
                || Stream.concat(signs.stream(), rootless).anyMatch(Files::exists);
    }
}
