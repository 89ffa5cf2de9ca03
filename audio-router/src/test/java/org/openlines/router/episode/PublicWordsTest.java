package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.recording.FrameSpans;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingIndex;
import org.openlines.router.recording.Session;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.testing.Scratch;

/** Turns, dumps, pauses and restarts in any order, through the real recorder and its files. */
class PublicWordsTest {
    @Property(seed = "14", tries = 25)
    void noDumpedOrOffRecordWordIsInAnExport(@ForAll Random random) throws IOException {
        try (Scratch scratch = Scratch.folder()) {
            FakePublisher bus = new FakePublisher();
            bus.state.put(Session.SHOW);
            RecordingArchive archive = new RecordingArchive(scratch.path());
            Supplier<ShowRecorder> start = () -> {
                var paused = BestEffortJsonFile.setting(
                        scratch.path().resolve("paused.json"),
                        ShowRecorder.Paused.class,
                        new ShowRecorder.Paused(null));
                ShowRecorder started =
                        new ShowRecorder(new ShowRecorder.Disk(archive, paused, () -> Long.MAX_VALUE), bus, bus.state);
                started.start();
                return started;
            };
            ShowRecorder recorder = start.get();
            List<Turn> turns = new ArrayList<>();
            Set<String> hidden = new HashSet<>();
            boolean paused = false;
            for (int second = 0; second < 10; second++) {
                String word = "word" + second + "x";
                for (long frame = Session.frame(second); frame < Session.frame(second + 1); frame++) {
                    recorder.offer(new AiredFrame(frame, List.of(Tones.part("host", 430, frame))));
                }
                turns.add(Session.turn("host", word, second + 0.2, second + 0.8, "host"));
                if (paused) {
                    hidden.add(word);
                }
                switch (random.nextInt(5)) {
                    case 0 -> {
                        recorder.dumped(new FrameSpan(Session.frame(second + 0.5), Session.frame(second + 1)));
                        hidden.add(word);
                    }
                    case 1 -> {
                        paused = !paused;
                        recorder.offer(new AiredFrame(Session.frame(second + 1), List.of()));
                        recorder.pause(paused);
                    }
                    case 2 -> {
                        recorder.close();
                        if (random.nextBoolean()) {
                            bus.state.remove(ShowMarks.KEY);
                        }
                        recorder = start.get();
                    }
                    default -> recorder.flush();
                }
            }
            recorder.flush();
            ShowMarks marks = recorder.marks().of(Session.SHOW.id());
            recorder.close();
            RecordingIndex index = archive.require(Session.SHOW.id());
            // As if all of it were in the audio, so that only the marks keep a word out.
            FrameSpans everything = new FrameSpans(List.of(new FrameSpan(Session.frame(0), Session.frame(10))));
            String exported = TranscriptFormats.text(
                    TranscriptCues.of(new Episode(Session.SHOW, index, everything, List.of()), turns, marks));

            assertThat(turns)
                    .allSatisfy(turn -> assertThat(exported.contains(turn.text()))
                            .as(turn.text())
                            .isEqualTo(!hidden.contains(turn.text())));
            assertThat(bus.state.get(ShowMarks.KEY, ShowMarks.class)).contains(marks);
        }
    }
}
