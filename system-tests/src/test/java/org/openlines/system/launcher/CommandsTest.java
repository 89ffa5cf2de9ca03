package org.openlines.system.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.simulator.launch.LauncherProcess;
import org.openlines.system.harness.SystemTest;

/** The commands of {@code ./openlines} beside a running studio, and each way that a start can fail. */
class CommandsTest extends SystemTest {
    @TempDir
    Path folder;

    @Test
    void aStartThatCannotWorkNamesTheCauseAndTheMend() throws IOException {
        String taken = String.valueOf(studio.consoleUrl().getPort());
        String nowhere = "127.0.0.1:" + Command.freePorts();

        assertThat(failedStart("", "new", taken)).contains("Port " + taken, "in use", "--port");
        assertThat(failedStart("", studio.dataDir().toString(), Command.freePorts()))
                .contains("already running", "--data");
        assertThat(failedStart("A=1\nno sign here")).contains("studio.env, line 2", "NAME=value");
        assertThat(failedStart("MAX_QUEUE_SIZE=lots")).contains("MAX_QUEUE_SIZE", "whole number");
        assertThat(failedStart("OPENLINES_AUDIO_DEVICE=No Such Mixer")).contains("No Such Mixer");
        assertThat(failedStart("REDIS_URL=redis://:secret@" + nowhere))
                .contains("REDIS_URL", nowhere)
                .doesNotContain("secret");
        assertThat(failedStart(
                        "OPENLINES_WHISPER_MODEL=someone/whisper\nOPENLINES_MODELS_DIR=models\nHF_ENDPOINT=http://"
                                + nowhere))
                .contains("Cannot fetch someone/whisper", "network");
    }

    @Test
    void doctorReportsEveryFaultWithItsMend() throws IOException {
        Files.writeString(folder.resolve("studio.env"), """
                TWILIO_AUTH_TOKN=x
                OPENLINES_AUDIO_DEVICE=No Such Mixer
                OPENLINES_LLM_URL=http://127.0.0.1:%s/v1
                OPENLINES_PUBLIC_URL=%s
                """.formatted(Command.freePorts(), studio.consoleUrl()));

        assertThat(run(1, "doctor", "--env", "studio.env", "--data", "new"))
                .contains(
                        "Did you mean TWILIO_AUTH_TOKEN?",
                        "The speech models are here",
                        "No Such Mixer",
                        "OPENLINES_LLM_URL does not answer",
                        "leads to the console")
                .doesNotContain("could not be checked");
    }

    @Test
    void aRunningStudioIsNotBackedUp() throws IOException {
        Files.writeString(folder.resolve("studio.env"), "");

        assertThat(run(
                        1,
                        "backup",
                        "copy.tar.gz",
                        "--env",
                        "studio.env",
                        "--data",
                        studio.dataDir().toString()))
                .contains("Stop it first");
        assertThat(folder.resolve("copy.tar.gz")).doesNotExist();
    }

    private String failedStart(String settings) throws IOException {
        return failedStart(settings, "new", Command.freePorts());
    }

    private String failedStart(String settings, String data, String port) throws IOException {
        Files.writeString(folder.resolve("studio.env"), settings);
        String output = run(1, "up", "--env", "studio.env", "--data", data, "--port", port);
        assertThat(output).contains("Error: ").doesNotContain("\tat ");
        return output;
    }

    private String run(int status, String... arguments) {
        try (LauncherProcess command = Command.run(folder, arguments)) {
            return command.awaitExit(status);
        }
    }
}
