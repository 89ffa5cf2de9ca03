package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.Wait;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.simulator.studio.Api;
import org.openlines.system.harness.RunOrder;
import org.openlines.system.harness.Studios;

/**
 * A studio restored from a backup that version 0.1 made. Every later version must open
 * that file: when this fails, mend the migration and leave the file alone.
 */
@Order(RunOrder.OWN_STUDIO)
class StoredStudioTest {
    private static final Path BACKUP =
            Path.of("src/test/resources/stored-studio-0.1.tar.gz").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void itOpensWithAllItsDataAndGoesDownWholeWithItsLauncher() throws IOException {
        Studios.stop();
        // As Notepad saves it.
        Files.writeString(
                folder.resolve("studio.env"),
                "\uFEFFexport OPENLINES_API_TOKEN=\"second-studio-token\"  \r\nOPENLINES_OLLAMA=off\r\n",
                StandardCharsets.UTF_16LE);
        try (LauncherProcess restore = Command.run(folder, "restore", BACKUP.toString(), "--data", "my data")) {
            restore.awaitExit(0);
        }

        try (LauncherProcess up =
                Command.run(folder, "up", "--data", "my data", "--env", "studio.env", "--port", Command.freePorts())) {
            URI link = up.awaitReady();
            assertThat(link).hasPath("/sign-in").hasParameter("token", "second-studio-token");
            assertThat(Files.getPosixFilePermissions(folder.resolve("my data/secrets.json")))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
            StoredData.assertIsIn(
                    Api.anonymous(URI.create("http://" + link.getAuthority())).withToken("second-studio-token"),
                    "Stored Caller");

            List<ProcessHandle> processes = up.handle().descendants().toList();
            assertThat(processes).hasSizeGreaterThanOrEqualTo(10);
            up.handle().destroyForcibly();

            Wait.until(
                    "every process to follow the launcher",
                    () -> processes.stream()
                            .allMatch(each -> each.info().command().isEmpty()));
        }
    }
}
