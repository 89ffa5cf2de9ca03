package org.openlines.router.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openlines.contracts.Fate;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.servicetesting.FakePublisher;

class ShowMarksStoreTest {
    @TempDir
    Path folder;

    private final FakePublisher bus = new FakePublisher();

    @Test
    void aDumpJustAfterTheEndOfAShowMarksThatShowToo() throws IOException {
        bus.state.put(Session.SHOW);
        ShowMarksStore keeper = new ShowMarksStore(new RecordingArchive(folder), bus, bus.state);
        keeper.followShow();
        bus.state.put(new Show("show-2", "Next", Session.SHOW.startedAt().plusSeconds(60)));

        keeper.add(IndexMarks.mark(ShowMarks.MarkKind.DUMP, null, new FrameSpan(Session.frame(57), Session.frame(61))));
        keeper.save();

        assertThat(new ShowMarksStore(new RecordingArchive(folder), bus, bus.state)
                        .of(Session.SHOW.id())
                        .marks())
                .hasSize(1);
        assertThat(bus.state.all(ShowMarks.class))
                .singleElement()
                .matches(marks ->
                        marks.showId().equals("show-2") && marks.marks().size() == 1);
    }

    @Test
    void aMarkThatNeverReachedTheDiskComesBackFromKafka() {
        bus.state.put(Session.SHOW);
        new ShowMarksStore(new RecordingArchive(folder), bus, bus.state)
                .add(IndexMarks.mark(ShowMarks.MarkKind.DUMP, null, new FrameSpan(Session.frame(1), Session.frame(5))));

        assertThat(new ShowMarksStore(new RecordingArchive(folder), bus, bus.state)
                        .of(Session.SHOW.id())
                        .marks())
                .hasSize(1);
    }

    @Test
    void whatTheFirstReleaseDidNotRecordIsOffTheRecord() {
        List<FrameSpan> spans = List.of(
                new FrameSpan(Session.frame(0), Session.frame(10)),
                new FrameSpan(Session.frame(20), Session.frame(30)),
                new FrameSpan(Session.frame(1_000), Session.frame(1_010)));
        ShowMarks marks = IndexMarks.read(
                "show-1",
                new RecordingIndex(Session.SHOW.startedAt(), spans, spans, List.of(), 0, List.of(), List.of(), null),
                false);

        assertThat(Stream.of(2.0, 14.0, 22.0, 999.7, 1_020.0)
                        .map(at -> marks.fateOf(Session.turn("host", "words", at, at + 2, "host"))))
                .containsExactly(Fate.AIRED, Fate.OFF_THE_RECORD, Fate.AIRED, Fate.AIRED, Fate.OFF_THE_RECORD);
    }
}
