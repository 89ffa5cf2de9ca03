package org.openlines.queue.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.AudioFrame;

class SegmentAssemblerTest {
    @Test
    void jitterLeavesNoSeamAndSilenceKeepsItsTime() {
        List<RecordedSegment> stretches = new ArrayList<>();
        SegmentAssembler track = new SegmentAssembler("a", 1, stretches::add);
        short[] frame = new short[160];
        Arrays.fill(frame, (short) 1_000);
        for (int i = 0; i < 150; i++) {
            track.add(AudioFrame.live("a", 8_000, i, i * 20_000L + (i % 3) * 15_000L, frame));
        }
        track.add(AudioFrame.live("a", 8_000, 150, 5_000_000, frame));
        track.flush();

        short[] window = new short[2 * 6 * 8_000];
        stretches.forEach(stretch -> stretch.copyInto(window, 2, 0));
        assertThat(IntStream.range(0, window.length)
                        .filter(at -> window[at] != 0)
                        .toArray())
                .isEqualTo(IntStream.concat(IntStream.range(0, 24_000), IntStream.range(40_000, 40_160))
                        .map(at -> 2 * at + 1)
                        .toArray());
    }
}
