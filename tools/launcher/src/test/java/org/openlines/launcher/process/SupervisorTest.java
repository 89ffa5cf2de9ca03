package org.openlines.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Json;

class SupervisorTest {
    @TempDir
    Path folder;

    private Logs logs;
    private Supervisor supervisor;

    @BeforeEach
    void create() throws IOException {
        logs = new Logs(folder.resolve("logs"));
        supervisor = new Supervisor(folder, logs, folder.resolve("pids.json"));
    }

    @AfterEach
    void stop() throws InterruptedException {
        supervisor.stop(List.of());
    }

    @Test
    void whatIsKilledIsStartedAgainAndItsNewIdIsOnFile() {
        start("sleeper", "exec sleep 60");
        long first = await().ignoreExceptions().until(() -> pid("sleeper"), pid -> pid > 0);

        ProcessHandle.of(first).orElseThrow().destroyForcibly();

        long second = await().until(() -> pid("sleeper"), pid -> pid > 0 && pid != first);
        assertThat(ProcessHandle.of(second)).isPresent();
    }

    @Test
    void servicesAreStoppedBeforeTheServersTheyNeed() throws InterruptedException {
        for (String name : List.of("server", "service")) {
            start(name, "trap 'echo $0 >>order; exit' TERM; touch $0; while :; do sleep 0.05; done");
            await().until(() -> Files.exists(folder.resolve(name)));
        }

        supervisor.stop(List.of("service"));

        assertThat(folder.resolve("order")).hasContent("service\nserver");
    }

    @Test
    void aRefusedSettingEndsTheStartWithTheServicesOwnWords() {
        start("picky", "echo 'Caused by: org.openlines.contracts.Settings$Invalid: X is wrong.'; exit 1");

        await().untilAsserted(() -> assertThatThrownBy(supervisor::check).hasMessage("X is wrong."));
    }

    @Test
    void aProgramThatKeepsDyingAtTheStartIsGivenUpWithItsLastWords() {
        start("broken", "echo no such table; exit 3");

        await().untilAsserted(() ->
                assertThatThrownBy(supervisor::check).hasMessageContainingAll("broken", "status 3", "no such table"));
    }

    @Test
    void onceTheStudioIsReadyNothingIsGivenUp() {
        supervisor.established();
        start("broken", "echo try; exit 3");

        await().ignoreExceptions()
                .until(() -> Files.readAllLines(logs.of("broken")).size() > 4);
        supervisor.check();
    }

    @Test
    void aFullLogIsMovedAside() throws IOException {
        Files.write(logs.of("full"), new byte[(int) Logs.MAX_BYTES + 1]);
        Files.write(logs.of("roomy"), new byte[(int) Logs.MAX_BYTES]);

        logs.rotate();

        assertThat(logs.of("full")).isEmptyFile();
        assertThat(folder.resolve("logs/full.log.1")).hasSize(Logs.MAX_BYTES + 1);
        assertThat(logs.of("roomy")).hasSize(Logs.MAX_BYTES);
    }

    @Test
    void restartsAreAtOnceUnlessAProcessKeepsDyingYoung() {
        Backoff backoff = new Backoff();
        List<Long> waits = new ArrayList<>();
        for (int seconds : new int[] {1, 1, 1, 1, 1, 1, 1, 1, 60, 1}) {
            waits.add(backoff.after(Duration.ofSeconds(seconds)).toMillis());
        }

        assertThat(waits).containsExactly(0L, 100L, 200L, 400L, 800L, 1_600L, 3_200L, 5_000L, 0L, 100L);
    }

    private void start(String name, String script) {
        supervisor.start(new Program(name, List.of("/bin/sh", "-c", script, name), System.getenv(), "TERM", () -> {}));
    }

    private long pid(String name) throws IOException {
        return Json.MAPPER
                .readTree(folder.resolve("pids.json").toFile())
                .path(name)
                .asLong();
    }
}
