package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.service.ByteRange;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Broken;
import org.openlines.testing.Limit;
import org.openlines.testing.Parsing;

class ExportLimitsTest {
    @Test
    void oneExportTooManyDoesNotWait(@TempDir Path folder) throws IOException {
        ExportQueue exportQueue =
                new ExportQueue(new RecordingArchive(folder), new FakePublisher(), InstantSource.system());
        ExportQueue.Inputs inputs = new ExportQueue.Inputs("", 1, false);
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        Semaphore never = new Semaphore(0);
        ExportWriter stuck = (file, progress) -> {
            begun.complete(true);
            never.acquireUninterruptibly();
        };
        exportQueue.fetch(new ExportQueue.Key("show", "first"), inputs, stuck);
        begun.join();
        for (int i = 0; i < Limit.most("Exports waiting to be made"); i++) {
            exportQueue.fetch(new ExportQueue.Key("show", "call-" + i), inputs, stuck);
        }

        assertThatThrownBy(() -> exportQueue.fetch(new ExportQueue.Key("show", "more"), inputs, stuck))
                .hasMessageContaining("Too many exports");
    }

    @Property(seed = "1", tries = 300)
    void anyRangeHeaderStaysInsideTheFile(@ForAll Random random) {
        VirtualWavFile playback =
                new VirtualWavFile(new BroadcastWave(2, "programme", Instant.EPOCH, 0), new FrameSpan(0, 10));

        Parsing.reads(
                        Broken.text(random, "bytes=100-20000", "bytes=-999999999999999999", "bytes=5-"),
                        header -> ByteRange.parse(header, playback.size()))
                .ifPresent(bytes -> assertThat(List.of(0L, bytes.from(), bytes.to(), playback.size()))
                        .isSorted());
    }
}
