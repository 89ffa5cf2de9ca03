package org.openlines.router.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.audio.Samples;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.StudioEvent;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.storage.Folders;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.settings.StoredSetting;
import org.openlines.testing.Limit;

class RecordingTest {
    private static final double ABSENT = -80;
    private static final String ID = Session.SHOW.id();

    @TempDir
    Path folder;

    private Session session;

    @BeforeEach
    void open() {
        session = new Session(folder);
    }

    @Test
    void tracksAddUpToTheProgrammeToTheSample() throws IOException {
        session.air(1, 2, Map.of("host", 430));
        session.air(2, 3, Map.of("host", 430, "CAann", 1_110));
        session.air(5, 6, Map.of("CAann", 1_110));
        session.close();

        float[] rest = Tones.decode(session.file(RecordingArchive.PROGRAMME));
        assertThat(rest.length).isEqualTo(6 * Frames.RATE);
        for (RecordedTrack track : session.index().tracks()) {
            Path file = session.file(track.file());
            Matcher reference =
                    Pattern.compile("time_reference *: (\\d+)").matcher(Tones.ffmpeg("-i", file, "-f", "null", "-"));
            assertThat(reference.find()).isTrue();
            float[] own = Tones.decode(file);
            int offset = Integer.parseInt(reference.group(1));
            for (int i = 0; i < own.length; i++) {
                rest[offset + i] -= own[i];
            }
        }
        assertThat(Samples.peak(rest)).isLessThanOrEqualTo(1f / 32_768);
    }

    @Test
    void aCrashLosesOnlyWhatWasNotSavedAndTheNextRunKeepsTime() throws IOException {
        session.air(0, 2, Map.of("CAann", 430));
        session.writer.save();
        session.air(2, 2.5, Map.of("CAann", 430));
        assertThat(Tones.decode(session.file(RecordingArchive.PROGRAMME)).length)
                .isGreaterThan(2 * Frames.RATE - 100);

        try (Session next = new Session(folder)) {
            next.air(6, 7, Map.of("CAann", 1_110));
        }

        float[] programme = Tones.decode(session.file(RecordingArchive.PROGRAMME));
        assertThat(programme.length).isEqualTo(7 * Frames.RATE);
        assertThat(Samples.peak(Arrays.copyOfRange(programme, 3 * Frames.RATE, 6 * Frames.RATE)))
                .isZero();
        assertThat(Tones.level(Arrays.copyOfRange(programme, 6 * Frames.RATE, 7 * Frames.RATE), 1_110))
                .isCloseTo(Tones.LEVEL_DB, within(0.1));
        assertThat(session.index().tracks()).hasSize(1);
    }

    @Test
    void aDayOfSilenceTakesNoRoom() throws IOException {
        session.air(0, 1, Map.of("host", 0));
        session.close();
        assertThat(folder).isEmptyDirectory();

        session.air(86_400, 86_401, Map.of("host", 430));
        session.air(2 * 86_400, 2 * 86_400 + 1, Map.of("host", 430));
        session.close();

        assertThat(Files.size(session.file(RecordingArchive.PROGRAMME)))
                .isEqualTo(BroadcastWave.HEADER_BYTES + 2 * 4L * Frames.RATE);
        assertThat(session.index().recorded().place(Session.frame(2 * 86_400))).isEqualTo(Frames.PER_SECOND);
    }

    @Test
    void aCallerWhoMayNotBeKeptIsInNoFile() throws IOException {
        for (long frame = Session.frame(0); frame < Session.frame(1); frame++) {
            AiredFrame.Part refused =
                    AiredFrame.Part.mono("CAann", "Ann", Kind.CALLER, false, Tones.frame(1_110, frame, Frames.RATE));
            session.write(new AiredFrame(frame, List.of(Tones.part("host", 430, frame), refused)));
        }
        session.close();

        assertThat(session.index().tracks()).extracting(RecordedTrack::leg).containsExactly("host");
        assertThat(Tones.level(Tones.decode(session.file(RecordingArchive.PROGRAMME)), 1_110))
                .isLessThan(ABSENT);
    }

    @Test
    void erasureTakesACallerOutOfTheProgrammeEvenAfterTheirTrackExpired() throws IOException {
        session.air(0, 1, Map.of("host", 430));
        session.air(1, 2, Map.of("host", 430, "CAann", 1_110, "CAbob", 1_870));
        session.close();
        TrackEraser eraser = new TrackEraser(session.archive);

        assertThat(eraser.expire(ID, Set.of("CAann"))).isEqualTo(1);
        assertThat(Tones.peakLevel(Tones.decode(session.file(RecordingArchive.PROGRAMME)), 1_110))
                .isGreaterThan(-20);
        assertThat(eraser.erase(ID, Set.of("CAann"))).isEqualTo(1);
        assertThat(eraser.erase(ID, Set.of("CAann"))).isZero();

        float[] left = Arrays.copyOfRange(
                Tones.decode(session.file(RecordingArchive.PROGRAMME)), Frames.RATE, 2 * Frames.RATE);
        assertThat(Tones.peakLevel(left, 1_110)).isLessThan(ABSENT);
        assertThat(List.of(Tones.level(left, 430), Tones.level(left, 1_870)))
                .allMatch(level -> Math.abs(level - Tones.LEVEL_DB) < 0.1);
        assertThat(Folders.list(session.archive.folder(ID))).hasSize(4);
        assertThat(session.file("index.json")).content().doesNotContain("CAann");
    }

    @Test
    void pastFourGibibytesItIsRf64() throws IOException {
        Path file = folder.resolve("long.wav");
        long seven = 7L * 3_600 * Frames.RATE;
        try (WaveFile wave =
                WaveFile.forWriting(file, new BroadcastWave(2, "programme", Session.SHOW.startedAt(), 0))) {
            float[] tone = Tones.frame(1_000, 0, Frames.RATE);
            wave.write(seven - Frames.SAMPLES, tone, tone, 0, Frames.SAMPLES);
            wave.updateHeader();
        }
        Path tail = folder.resolve("tail.wav");

        assertThat(Tones.ffmpeg("-ss", "6:59:59.9", "-i", file, tail)).contains("Duration: 07:00:00.00");
        assertThat(Samples.peak(Tones.decode(tail))).isGreaterThan(0.1f);
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            assertThat(in.readInt()).as("RF64").isEqualTo(0x52463634);
        }
    }

    @Test
    void aFullDiskWarnsThenStopsTheRecordingAndAPauseIsLeftOut() {
        FakePublisher bus = new FakePublisher();
        bus.state.put(Session.SHOW);
        AtomicLong free = new AtomicLong(ShowRecorder.WARN_BYTES - 1);
        StoredSetting<ShowRecorder.Paused> paused = BestEffortJsonFile.setting(
                folder.resolve("paused.json"), ShowRecorder.Paused.class, new ShowRecorder.Paused(null));
        try (ShowRecorder recorder =
                new ShowRecorder(new ShowRecorder.Disk(session.archive, paused, free::get), bus, bus.state)) {
            recorder.start();
            await().until(() -> bus.alert(ShowRecorder.ALERT).contains("less than 3 GB"));
            offer(recorder, 0);
            assertThat(recorder.pause(true).status()).isEqualTo(RouterState.Recording.Status.PAUSED);
            offer(recorder, 1);
            recorder.pause(false);
            offer(recorder, 2);
            free.set(ShowRecorder.STOP_BYTES - 1);
            await().until(() -> bus.alert(ShowRecorder.ALERT).contains("disk is full"));
            offer(recorder, 3);
            free.set(ShowRecorder.WARN_BYTES);
            await().until(() -> bus.alert(ShowRecorder.ALERT).isEmpty());
            offer(recorder, 4);
        }

        assertThat(session.index().spans())
                .extracting(span -> session.index().seconds(span.from()))
                .containsExactly(0.0, 2.0, 4.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void whatWaitsForTheDiskIsRecordedUpToALimit(int over) {
        long most = Limit.most("Recording waiting for the disk") / AudioFrame.MILLIS;
        long first = Session.frame(0);
        FakePublisher bus = new FakePublisher();
        bus.state.put(Session.SHOW);
        var paused = BestEffortJsonFile.setting(
                folder.resolve("paused.json"), ShowRecorder.Paused.class, new ShowRecorder.Paused(null));

        try (ShowRecorder recorder = new ShowRecorder(
                new ShowRecorder.Disk(session.archive, paused, () -> Long.MAX_VALUE), bus, bus.state)) {
            // Until it starts, the disk takes nothing.
            for (long frame = first; frame < first + most + over; frame++) {
                recorder.offer(new AiredFrame(frame, List.of(Tones.part("host", 430, frame))));
            }
            recorder.start();
        }

        assertThat(session.index().spans()).containsExactly(new FrameSpan(first, first + most));
        assertThat(bus.sent(StudioEvent.Notice.class))
                .hasSize(over)
                .allMatch(notice -> notice.message().contains("has a gap"));
    }

    @Test
    void aShowsIdCannotLeaveTheFolder() {
        assertThatThrownBy(() -> session.archive.delete("..")).hasMessageContaining("no such show");
    }

    private static void offer(ShowRecorder recorder, int second) {
        for (long frame = Session.frame(second); frame < Session.frame(second + 1); frame++) {
            recorder.offer(new AiredFrame(frame, List.of(Tones.part("host", 430, frame))));
        }
    }
}
