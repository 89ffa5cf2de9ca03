package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.simulator.sound.Sound;
import org.openlines.system.harness.Phrases;
import org.openlines.system.harness.SystemTest;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

/** {@code ./openlines call} beside a running studio. */
class CallCommandTest extends SystemTest {
    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void callPhonesTheRunningStudioAndKeepsWhatWasHeard(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("my caller.wav"), studio.speech(Phrases.GARDEN).wav());

        try (LauncherProcess call = Command.run(
                folder,
                "call",
                "my caller.wav",
                "--record",
                "heard.wav",
                "--stay",
                "1",
                "--data",
                studio.dataDir().toString())) {
            JsonNode line = events.await(
                    "line",
                    each -> each.path("simulated").asBoolean()
                            && each.path("connected").asBoolean());
            String sid = line.path("call_sid").asText();
            api.post("/api/queue/take/" + sid);

            studio.awaitTurn(sid, "flowers");
            call.awaitExit(0);
        }
        assertThat(Sound.fromWav(Files.readAllBytes(folder.resolve("heard.wav")))
                        .length())
                .isGreaterThan(Duration.ofSeconds(2));
    }
}
