package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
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
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;
import org.openlines.servicetesting.TestSettings;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class AbortedDownloadTest {
    private static final String SHOW = "long-show";

    @Inject
    RecordingArchive archive;

    @Inject
    Routes routes;

    @Inject
    Config config;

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
    void recordAnHourOfSilence() throws IOException {
        long start = Frames.at(Instant.parse("2024-01-01T00:00:00Z"));
        List<FrameSpan> hour = List.of(new FrameSpan(start, start + Frames.in(3_600)));
        var index = new RecordingIndex(Frames.time(start), hour, hour, List.of(), 0, List.of(), List.of(), List.of());
        Files.write(Files.createDirectories(archive.folder(SHOW)).resolve("index.json"), Json.bytes(index));
        Logger.getLogger("").addHandler(errorLog);
    }

    @AfterEach
    void cleanUp() {
        Logger.getLogger("").removeHandler(errorLog);
        archive.delete(SHOW);
    }

    @Test
    void aPlayerThatStopsInTheMiddleOfAShowIsNoError() throws IOException {
        // Whether a write is under way at that moment is a matter of timing, so it is done many times.
        for (int round = 1; round <= 20; round++) {
            abortAfter(round * 100_000);
        }

        await().during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(errors).isEmpty());
        assertThat(routes.get("/api/recording").status()).isEqualTo(200);
    }

    private void abortAfter(int bytes) throws IOException {
        int port = config.getValue("quarkus.http.test-port", Integer.class);
        try (Socket player = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String request = "GET /api/shows/%s/audio HTTP/1.1\r\nHost: localhost\r\n%s: %s\r\n\r\n"
                    .formatted(SHOW, Service.TOKEN_HEADER, TestSettings.INTERNAL_TOKEN);
            player.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            byte[] start = player.getInputStream().readNBytes(bytes);
            assertThat(new String(start, 0, 12, StandardCharsets.US_ASCII)).isEqualTo("HTTP/1.1 200");
        }
    }
}
