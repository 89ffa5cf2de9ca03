package org.openlines.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.RunOrder;
import org.openlines.system.harness.Studio;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** Runs the Playwright tests in {@code dashboard/console/e2e} against the shared studio. */
@Requires({Prerequisite.CHROME, Prerequisite.FFMPEG_LIBRARIES})
@Order(RunOrder.CONSOLE)
class ConsoleTest extends SystemTest {
    @Test
    void theConsoleWorksInABrowser(@TempDir Path folder) throws IOException, InterruptedException {
        Path microphone = Files.write(
                folder.resolve("microphone.wav"),
                Sound.tone(TONE_A, Duration.ofSeconds(10), 48_000).wav());
        Path log = folder.resolve("playwright.log");
        String only = System.getenv().getOrDefault("OPENLINES_E2E_ONLY", ".");
        try (Phones phones = new Phones(studio)) {
            ProcessBuilder command = new ProcessBuilder("npm", "run", "e2e", "--", "--grep", only)
                    .directory(Studio.ROOT.resolve("dashboard/console").toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            command.environment()
                    .putAll(Map.of(
                            "OPENLINES_E2E_BROWSER", Prerequisite.CHROME.path().toString(),
                            "OPENLINES_E2E_CONSOLE", studio.consoleUrl().toString(),
                            "OPENLINES_E2E_TOKEN", studio.setting("OPENLINES_API_TOKEN"),
                            "OPENLINES_E2E_PHONES", phones.url(),
                            "OPENLINES_E2E_MICROPHONE", microphone.toString()));
            Process playwright = command.start();
            boolean finished = playwright.waitFor(6, TimeUnit.MINUTES);
            if (!finished) {
                playwright.descendants().forEach(ProcessHandle::destroy);
                playwright.destroy();
            }
            String report = Files.readString(log);
            assertThat(finished && playwright.exitValue() == 0)
                    .withFailMessage(() -> "Playwright failed:\n" + report)
                    .isTrue();
            System.out.println(report);
        }
    }
}
