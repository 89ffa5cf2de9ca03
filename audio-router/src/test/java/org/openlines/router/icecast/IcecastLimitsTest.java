package org.openlines.router.icecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.RouterState.Stream.Status;
import org.openlines.router.mixer.Frames;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.testing.Limit;

class IcecastLimitsTest {
    private final Semaphore opened = new Semaphore(0);
    private final Semaphore writing = new Semaphore(0);
    private volatile boolean givenUp;

    /** Its first write lasts until it is closed. */
    private final class Stuck extends IcecastConnection {
        private final Semaphore closed = new Semaphore(0);

        Stuck(IcecastSettings settings, URI mount) {
            super(settings, mount);
        }

        @Override
        void open(String title) {
            opened.release();
        }

        @Override
        void write(byte[] frame) throws IOException {
            writing.release();
            closed.acquireUninterruptibly();
            throw new IOException("the connection broke");
        }

        @Override
        public void close() {
            givenUp = true;
            closed.release();
            super.close();
        }
    }

    @Test
    @Timeout(60)
    void theStreamConnectsAgainOnceItsBacklogIsFull(@TempDir Path folder) throws InterruptedException {
        int most = Limit.most("Unsent audio for the stream") / AudioFrame.MILLIS;
        FakePublisher bus = new FakePublisher();
        var settings = new IcecastSettings(
                URI.create("http://127.0.0.1/live"), "source", null, IcecastSettings.Format.OPUS, 128, "Test", true);
        var stored = BestEffortJsonFile.setting(folder.resolve("stream.json"), IcecastSettings.class, settings);
        float[] frame = new float[Frames.SAMPLES];
        try (IcecastStreamer streamer = new IcecastStreamer(stored, bus, bus.state, Stuck::new)) {
            streamer.start();
            opened.acquire();
            await().until(() -> streamer.show().status() == Status.LIVE);
            streamer.offer(frame, frame);
            writing.acquire();

            for (int unsent = 1; unsent < most; unsent++) {
                streamer.offer(frame, frame);
            }
            streamer.refresh();
            assertThat(givenUp).isFalse();
            streamer.offer(frame, frame);
            assertThat(streamer.show().error()).isNull();

            streamer.offer(frame, frame);
            assertThat(streamer.show().error()).contains("too slowly");
            streamer.refresh();
            assertThat(givenUp).isTrue();
            opened.acquire();
        }
    }
}
