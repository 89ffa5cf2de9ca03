package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;
import org.openlines.simulator.carrier.Carrier;
import org.openlines.simulator.carrier.Dialect;
import org.openlines.simulator.launch.StudioFolder;
import org.openlines.simulator.studio.Api;
import org.openlines.simulator.studio.Events;
import org.openlines.simulator.studio.Stage;
import org.openlines.system.harness.OneCall;
import org.openlines.system.harness.RunOrder;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.Studios;
import org.openlines.system.harness.TestSettings;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.ComposeContainer;

/** Builds and starts {@code docker-compose.yml}, and puts one call through it. */
@Order(RunOrder.OWN_STUDIO)
class ComposeTest {
    private static final Duration START_LIMIT = Duration.ofMinutes(5);

    @TempDir
    Path path;

    @Test
    void aCallGoesThroughTheContainers() throws IOException {
        assumeTrue(engineAnswers(), "Skipped: a call through docker-compose.yml. It needs a Docker engine.");
        Studios.stop();
        StudioFolder folder = project();

        try (ComposeContainer compose = new ComposeContainer(
                        path.resolve("docker-compose.yml").toFile())
                .withPull(false)
                .withBuild(true)) {
            compose.start();
            Api api = folder.api();
            Wait.until(() -> "every service to be up", START_LIMIT, () -> isUp(api));
            try (Carrier twilio = new Carrier(folder.account(Dialect.TWILIO), folder.gatewayUrl(), folder.publicUrl());
                    Events events = Events.open(api)) {
                Stage stage = new Stage(twilio, api, events);
                OneCall.putThrough(stage, "+12125550123", stage::speech);
                assertThat(twilio.rejected()).isEmpty();
            }
        }
    }

    @Test
    void theTestsCopyOfTheFileUsesNoPortImageOrSettingOfTheDevelopersOwnStudio() throws IOException {
        StudioFolder folder = project();

        assertThat(Files.readString(path.resolve("docker-compose.yml")))
                .contains(
                        folder.consoleUrl().getAuthority() + ":8080",
                        folder.gatewayUrl().getAuthority() + ":8080")
                .doesNotContain(":8000:", ":8001:", "image: openlines/", "context: .,", "\nname:");
        assertThat(path.resolve(".env"))
                .content()
                .contains("OPENLINES_API_TOKEN=" + folder.setting("OPENLINES_API_TOKEN"));
    }

    /**
     * Compose reads the {@code .env} beside its file, which in the repository holds the developer's own keys. So the
     * test runs a copy, which differs in its ports and names. The providers' addresses lead nowhere inside a container.
     */
    private StudioFolder project() throws IOException {
        Map<String, String> settings = TestSettings.generate();
        settings.keySet().removeIf(name -> name.startsWith("OPENLINES_AUDIOSOCKET_"));
        for (String secret : List.of("OPENLINES_INTERNAL_TOKEN", "REDIS_PASSWORD", "POSTGRES_PASSWORD")) {
            settings.put(secret, UUID.randomUUID().toString());
        }
        StudioFolder folder = StudioFolder.create(path, settings);
        Files.copy(path.resolve("studio.env"), path.resolve(".env"));
        Files.writeString(
                path.resolve("docker-compose.yml"),
                Files.readString(Studio.ROOT.resolve("docker-compose.yml"))
                        .replace("\nname: openlines\n", "\n")
                        .replace("context: .,", "context: " + Trees.of(Studio.ROOT.toString()) + ",")
                        .replace("image: openlines/", "image: openlines-test/")
                        .replace("127.0.0.1:8000:", folder.consoleUrl().getAuthority() + ":")
                        .replace("127.0.0.1:8001:", folder.gatewayUrl().getAuthority() + ":"));
        return folder;
    }

    private static boolean isUp(Api api) {
        Wait.sleep(Duration.ofSeconds(1));
        try {
            List<String> states = api.get("/api/server/status").path("services").findValuesAsText("status");
            return !states.isEmpty() && states.stream().allMatch("up"::equals);
        } catch (IllegalStateException stillStarting) {
            return false;
        }
    }

    /** Where there is no sign of an engine, Testcontainers is not asked: it would log its search as an error. */
    private static boolean engineAnswers() {
        Path home = Path.of(System.getProperty("user.home"));
        boolean installed = System.getenv("DOCKER_HOST") != null
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                home.resolve(".docker/run/docker.sock"),
                                home.resolve(".docker/desktop/docker.sock"),
                                home.resolve(".testcontainers.properties"),
                                Path.of(System.getenv().getOrDefault("XDG_RUNTIME_DIR", "/run"), "docker.sock"))
                        .anyMatch(Files::exists);
        return installed && DockerClientFactory.instance().isDockerAvailable();
    }
}
