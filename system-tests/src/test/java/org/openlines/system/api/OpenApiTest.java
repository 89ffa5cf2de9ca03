package org.openlines.system.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Trees;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** The API as a developer meets it: its document, a client generated from that, and a misspelt field. */
class OpenApiTest extends SystemTest {
    private static final String WARNING = "X-OpenLines-Warning";

    @Test
    void everyOperationAndSchemaHasAReadableNameAndTheTableListsNoLostRoute() throws IOException {
        JsonNode document = api.get("/api/openapi.json");
        List<JsonNode> operations = Trees.list(document.path("paths")).stream()
                .flatMap(item -> Trees.list(item).stream())
                .toList();
        List<String> listed =
                Files.readAllLines(Studio.ROOT.resolve("dashboard/src/main/resources/openapi/operations.txt")).stream()
                        .filter(line -> line.matches("[A-Z].*"))
                        .map(line -> line.replaceFirst(".*?\\| (\\w+).*", "$1"))
                        .toList();

        assertThat(operations).map(each -> each.path("description").asText()).noneMatch(String::isBlank);
        assertThat(operations)
                .map(each -> each.path("operationId").asText())
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("[a-z]+[A-Z]\\w+"))
                .containsAll(listed);
        assertThat(document.at("/components/schemas").fieldNames())
                .toIterable()
                .allMatch(name -> name.matches("[A-Z]\\w*[a-z]"));
        assertThat(document.findValues("enum"))
                .isNotEmpty()
                .noneMatch(constants -> constants.toString().matches(".*[A-Z].*"));
    }

    @Test
    @Requires(Prerequisite.API_CLIENT_GENERATOR)
    void aGeneratedPythonClientParsesEveryPlainGet(@TempDir Path folder) throws IOException, InterruptedException {
        Files.write(
                folder.resolve("openapi.json"),
                api.send("GET", "/api/openapi.json").ok().bytes());
        studio.call();
        Path log = folder.resolve("client.log");
        ProcessBuilder command = new ProcessBuilder(
                        Prerequisite.API_CLIENT_GENERATOR.path().toString(),
                        Path.of("src/test/resources/generated_client.py")
                                .toAbsolutePath()
                                .toString(),
                        studio.consoleUrl().toString(),
                        studio.callOnAir().sid())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("OPENLINES_API_TOKEN", studio.setting("OPENLINES_API_TOKEN"));
        command.environment().put("no_proxy", "127.0.0.1");

        Process client = command.start();
        studio.undoLater(client::destroy);

        assertThat(client.waitFor(2, TimeUnit.MINUTES)).isTrue();
        assertThat(client.exitValue()).as(Files.readString(log)).isZero();
        System.out.print(Files.readString(log));
    }

    @Test
    void anUnknownFieldIsAcceptedAndNamedWithTheNearestRealOne() {
        Api.Response taken = api.send("POST", "/api/lines", "max_queue_size", 7, "maxConcurrency", 1)
                .ok();
        assertThat(taken.json().path("max_queue_size").asInt()).isEqualTo(7);
        assertThat(taken.json().path("max_concurrency").asInt()).isEqualTo(5);
        assertThat(taken.headers().getAll(WARNING))
                .containsExactly("Ignored the unknown field \"maxConcurrency\". The nearest is \"max_concurrency\".");

        Api.Response refused = api.send("POST", "/api/studio-chat", "txet", "Hello", "colour", "red");
        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.headers().getAll(WARNING))
                .hasSize(2)
                .first()
                .asString()
                .contains("txet", "\"text\"");

        assertThat(api.send("POST", "/api/queue/next", "kep", true).header(WARNING))
                .contains("\"keep\"");
        assertThat(api.send("POST", "/api/lines", "max_queue_size", 8).ok().header(WARNING))
                .isEmpty();
    }
}
