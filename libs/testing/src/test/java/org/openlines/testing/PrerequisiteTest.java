package org.openlines.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrerequisiteTest {
    @TempDir
    Path home;

    @Test
    void chromeIsFoundWhereMacOsKeepsItUnlessOneIsOnThePathOrNamed() throws IOException {
        Map<String, String> environment = Map.of("HOME", home.toString(), "PATH", home + "/bin");

        program("Applications/Google Chrome.app/Contents/MacOS/Google Chrome");
        assertThat(Prerequisite.CHROME.find(environment).orElseThrow().toString())
                .contains(".app/Contents/MacOS/");

        Path onPath = program("bin/chromium");
        assertThat(Prerequisite.CHROME.find(environment)).contains(onPath);
        assertThat(Prerequisite.CHROME.find(Map.of("PATH", home + "/bin", "OPENLINES_TEST_CHROME", "/opt/edge")))
                .contains(Path.of("/opt/edge"));
    }

    @Test
    void aProgramIsMissingUntilItIsOnThePath() throws IOException {
        Map<String, String> environment = Map.of("PATH", home + "/bin");
        assertThat(Prerequisite.ICECAST.find(environment)).isEmpty();

        Path icecast = program("bin/icecast2");

        assertThat(Prerequisite.ICECAST.find(environment)).contains(icecast);
    }

    private Path program(String name) throws IOException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.createFile(file).toFile().setExecutable(true)).isTrue();
        return file;
    }
}
