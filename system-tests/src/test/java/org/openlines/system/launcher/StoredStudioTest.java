package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Wait;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;

/**
 * A second studio beside the shared one, restored from a backup that version 0.1 made. Every later version must open
 * that file: when this fails, mend the migration and leave the file alone.
 */
class StoredStudioTest extends SystemTest {
    private static final Path BACKUP =
            Path.of("src/test/resources/stored-studio-0.1.tar.gz").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void itOpensWithAllItsDataAndGoesDownWholeWithItsLauncher() throws IOException {
        // As Notepad saves it.
        Files.writeString(
                folder.resolve("studio.env"),
                "\uFEFFexport OPENLINES_API_TOKEN=\"second-studio-token\"  \r\nOPENLINES_OLLAMA=off\r\n",
                StandardCharsets.UTF_16LE);
        try (Command restore = new Command(folder, "restore", BACKUP.toString(), "--data", "my data")) {
            restore.endsWith(0);
        }

        try (Command up =
                new Command(folder, "up", "--data", "my data", "--env", "studio.env", "--port", Command.freePorts())) {
            URI link = up.ready();
            assertThat(link).hasPath("/sign-in").hasParameter("token", "second-studio-token");
            assertThat(Files.getPosixFilePermissions(folder.resolve("my data/secrets.json")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertHoldsWhatWasStored(
                    Api.anonymous(URI.create("http://" + link.getAuthority())).withToken("second-studio-token"));

            List<ProcessHandle> processes = up.handle().descendants().toList();
            assertThat(processes).hasSizeGreaterThanOrEqualTo(10);
            up.handle().destroyForcibly();

            Wait.until(
                    "every process to follow the launcher",
                    () -> processes.stream()
                            .allMatch(each -> each.info().command().isEmpty()));
        }
    }

    private static void assertHoldsWhatWasStored(Api stored) {
        JsonNode hit = stored.get("/api/search?q=flowers").findParent("show_id");
        String show = "/api/shows/" + hit.path("show_id").asText();

        assertThat(stored.get(show + "/transcript").toString()).contains("flowers in my garden");
        assertThat(stored.get(show + "/calls").findValuesAsText("call_sid")).isNotEmpty();
        assertThat(stored.get("/api/people").toString()).contains("Stored Caller");
        assertThat(stored.get("/api/agents").toString()).contains("Stored Agent");
        assertThat(stored.get("/api/pronunciations").toString()).contains("Nguyen");
        String export = Prerequisite.FFMPEG_LIBRARIES.isPresent() ? "/export/episode.mp3" : "/audio";
        Wait.until(
                "the stored recording", () -> stored.send("GET", show + export).status() == 200);
    }
}
