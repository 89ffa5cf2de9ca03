package org.openlines.router.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.contracts.Json;
import org.openlines.contracts.RouterState;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.service.Problem;
import org.openlines.testing.Broken;
import org.openlines.testing.Parsing;
import org.openlines.testing.Scratch;

class BrokenRecordingTest {
    private static final List<FrameSpan> SPANS = List.of(new FrameSpan(100, 200));
    private static final RecordingIndex INDEX = new RecordingIndex(
            Instant.EPOCH,
            SPANS,
            SPANS,
            List.of(new RecordedTrack("CA1", "Ann", RouterState.Kind.CALLER, "1.wav", 0, SPANS)),
            1,
            List.of(new FrameSpan(120, 130)),
            List.of(),
            List.of());

    @Property(seed = "1", tries = 400)
    void anIndexGivesAnEpisodeOrIsRefusedByName(@ForAll Random random) throws IOException {
        try (Scratch scratch = Scratch.folder()) {
            Files.createDirectory(scratch.path().resolve("show"));

            Parsing.readsOrRefuses(Broken.bytes(random, Json.bytes(INDEX)), Problem.class, json -> {
                scratch.write("show/index.json", json);
                return new RecordingArchive(scratch.path()).require("show").episode();
            });
        }
    }

    @Property(seed = "1", tries = 200)
    void aDamagedWaveFilePlaysWhatIsLeftAndThenSilence(@ForAll Random random) throws IOException {
        BroadcastWave format = INDEX.programmeFormat();
        byte[] file = Broken.bytes(random, Arrays.copyOf(format.header(100), BroadcastWave.HEADER_BYTES + 400));
        float[] left = new float[4_000];
        Arrays.fill(left, 1);

        try (Scratch scratch = Scratch.folder();
                WaveFile wave = WaveFile.forWriting(scratch.write("1.wav", file), format)) {
            wave.updateHeader();
            wave.read(0, left, new float[left.length]);
        }

        assertThat(IntStream.range(file.length / format.bytesPerSample(), left.length)
                        .allMatch(at -> left[at] == 0))
                .isTrue();
    }
}
