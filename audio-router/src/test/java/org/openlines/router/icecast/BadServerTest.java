package org.openlines.router.icecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Alert;
import org.openlines.router.mixer.Frames;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;

class BadServerTest {
    @Property(seed = "1", tries = 300)
    void anAddressIsAMountWithoutItsPasswordOrIsRefused(@ForAll Random random) {
        Parsing.reads(Broken.text(random, "http://source:p%40ss@radio.invalid:8000/live"), IcecastSettings.NONE::at)
                .ifPresent(set -> assertThat(set.url()).hasNoUserInfo().matches(url -> url.getHost() != null));
    }

    @Test
    void aServerThatStopsReadingHoldsUpNoAudioAndIsConnectedToAgain(@TempDir Path folder) {
        FakePublisher bus = new FakePublisher();
        Vertx vertx = Vertx.vertx();
        AtomicInteger connections = new AtomicInteger();
        int port = vertx.createNetServer()
                .connectHandler(socket -> {
                    connections.incrementAndGet();
                    socket.pause().write("HTTP/1.1 200 OK\r\n\r\n");
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        IcecastSettings settings = new IcecastSettings(
                URI.create("http://127.0.0.1:" + port + "/live"),
                "source",
                null,
                IcecastSettings.Format.OPUS,
                320,
                "Test",
                true);
        float[] frame = new float[Frames.SAMPLES];

        try (IcecastStreamer streamer = new IcecastStreamer(
                BestEffortJsonFile.setting(folder.resolve("stream.json"), IcecastSettings.class, settings),
                bus,
                bus.state)) {
            streamer.start();
            await().atMost(Duration.ofSeconds(60)).until(() -> {
                IntStream.range(0, 1_000).forEach(i -> streamer.offer(frame, frame));
                streamer.refresh();
                return connections.get() > 1;
            });
        } finally {
            vertx.close();
        }

        assertThat(bus.sent(Alert.class)).extracting(Alert::message).anyMatch(message -> message.contains("off air"));
    }
}
