package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.eclipse.microprofile.config.Config;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.CallLogApi;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;
import org.openlines.servicetesting.TestSettings;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class AbortedDownloadsTest {
    private static final String SHOW = "long-show";
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    @Inject
    RecordingArchive archive;

    @Inject
    Routes routes;

    @Inject
    Config config;

    @Inject
    FakePeers peers;

    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final Handler errorLog = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
                errors.add(entry.getLoggerName() + ": " + entry.getMessage() + " " + entry.getThrown());
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void watchLog() {
        Logger.getLogger("").addHandler(errorLog);
    }

    @AfterEach
    void cleanUp() {
        Logger.getLogger("").removeHandler(errorLog);
        archive.delete(SHOW);
    }

    @Test
    void aPlayerThatStopsInTheMiddleOfAShowIsNoError() throws IOException {
        recordSilence(3_600);

        abortRepeatedly("/api/shows/" + SHOW + "/audio");

        await().during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(errors).isEmpty());
    }

    @Test
    void aCancelledDownloadOfAnExportIsNoError() throws IOException {
        recordSilence(1);
        peers.answer("GET /api/shows/" + SHOW, new CallLogApi.LoggedShow(SHOW, "Tonight", START, START.plusSeconds(1)));
        peers.answer("GET /api/shows/" + SHOW + "/calls", new CallLogApi.LoggedCalls(List.of()));
        String stems = "/api/shows/" + SHOW + "/export/stems.zip";
        await().atMost(Duration.ofSeconds(30)).until(() -> routes.get(stems).status() == 200);
        try (var file = new RandomAccessFile(
                archive.folder(SHOW).resolve("exports/stems.zip").toFile(), "rw")) {
            file.setLength(200L << 20);
        }

        abortRepeatedly(stems);

        await().during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(errors).isEmpty());
    }

    private void recordSilence(int seconds) throws IOException {
        List<FrameSpan> whole = List.of(new FrameSpan(Frames.at(START), Frames.at(START.plusSeconds(seconds))));
        var index = new RecordingIndex(START, whole, whole, List.of(), 0, List.of(), List.of(), List.of());
        Files.write(Files.createDirectories(archive.folder(SHOW)).resolve("index.json"), Json.bytes(index));
    }

    /** How the server meets the closed connection depends on timing, so it is tried at many points. */
    private void abortRepeatedly(String path) throws IOException {
        for (int round = 1; round <= 20; round++) {
            abortAfter(path, round * 100_000);
        }
    }

    private void abortAfter(String path, int bytes) throws IOException {
        int port = config.getValue("quarkus.http.test-port", Integer.class);
        try (Socket player = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String request = "GET %s HTTP/1.1\r\nHost: localhost\r\n%s: %s\r\n\r\n"
                    .formatted(path, Service.TOKEN_HEADER, TestSettings.INTERNAL_TOKEN);
            player.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            byte[] start = player.getInputStream().readNBytes(bytes);
            assertThat(new String(start, 0, 12, StandardCharsets.US_ASCII)).isEqualTo("HTTP/1.1 200");
        }
    }
}
