package org.openlines.router.episode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.audio.Samples;
import org.openlines.contracts.Json;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.contracts.api.AgentApi.CallSummary;
import org.openlines.contracts.api.CallLogApi.LoggedCall;
import org.openlines.router.Tones;
import org.openlines.router.ffmpeg.Ffmpeg;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.RecordingReader;
import org.openlines.router.recording.Session;
import org.openlines.service.ByteRange;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class EpisodeTest {
    private static final String RITA = Legs.persona("rita");
    private static final String NAME = "=1+1 <b>\"Ann\"</b>";

    @TempDir
    Path folder;

    private Session session;
    private Episode episode;

    /** Sound starts at 10 s. A second is dumped at 13 s, so the call at 15 s comes 4.5 s into the episode. */
    @BeforeEach
    void record() throws IOException {
        session = new Session(folder);
        session.air(10, 13, Map.of("host", 430));
        session.air(13, 14, Map.of("host", 2_500));
        session.air(15, 17, Map.of("CAann", 1_500));
        session.air(17, 18, Map.of("CAann", 3_100, "host", 430));
        session.air(19, 21, Map.of(RITA, 1_870));
        session.close();
        session.dump(13, 14);
        session.bleep("CAann", 16.9, 18.1);
        Instant start = Session.SHOW.startedAt();
        episode = Episode.of(
                Session.SHOW,
                session.index(),
                List.of(new LoggedCall("CAann", NAME, "Leeds", "tax", start.plusSeconds(15), start.plusSeconds(18))));
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void theEpisodeIsAtPodcastLoudnessWithChaptersAndWithoutWhatWasDumped() throws IOException {
        Path mp3 = folder.resolve("episode.mp3");

        new Mp3Mastering(session.archive, episode, ShowNotes.tags(episode, true)).make(mp3, done -> {});

        String report = Tones.ffmpeg("-i", mp3, "-af", "ebur128=peak=true:framelog=quiet", "-f", "null", "-");
        assertThat(report)
                .containsPattern("I: +-1[56]\\.\\d LUFS")
                .contains(
                        "Chapter #0:1: start 4.500000, end 8.500000",
                        NAME + " in Leeds: tax",
                        Session.SHOW.name(),
                        Episode.AI_NOTICE);
        float[] audio = Tones.decode(mp3);
        assertThat((double) audio.length / Frames.RATE).isCloseTo(episode.seconds(), within(0.03));
        assertThat(Tones.peakLevel(audio, 2_500)).as("dumped").isLessThan(-45);
        assertThat(Tones.peakLevel(audio, 3_100)).as("bleeped").isLessThan(-45);
        assertThat(Samples.peak(Arrays.copyOfRange(audio, 4 * Frames.RATE, 4_450 * 48)))
                .isLessThan(0.01f);
        assertThat(Tones.level(Arrays.copyOfRange(audio, 4_520 * 48, 4_600 * 48), 1_500))
                .isGreaterThan(-25);
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void quietSpeechWithSharpPeaksStillMeetsBothTargets() throws IOException {
        Session peaky = new Session(folder.resolve("peaky"));
        Random random = new Random(3);
        for (long frame = Session.frame(0); frame < Session.frame(5); frame++) {
            float[] samples = Tones.frame(300, frame, Frames.RATE);
            for (int i = 0; i < samples.length; i++) {
                samples[i] = samples[i] / 8 + (frame % 25 == 0 && i < 40 ? (float) random.nextGaussian() / 3 : 0);
            }
            peaky.write(new AiredFrame(frame, List.of(AiredFrame.Part.mono("host", "Host", Kind.HOST, true, samples))));
        }
        peaky.close();
        Path mp3 = folder.resolve("peaky.mp3");

        new Mp3Mastering(peaky.archive, Episode.of(Session.SHOW, peaky.index(), List.of()), Ffmpeg.METADATA)
                .make(mp3, done -> {});

        assertThat(Tones.ffmpeg("-i", mp3, "-af", "ebur128=peak=true:framelog=quiet", "-f", "null", "-"))
                .containsPattern("I: +-1[56]\\.\\d LUFS")
                .containsPattern("Peak: +-[1-9]\\.\\d dBFS");
    }

    @Test
    void stemsHaveOneLengthAndTheEpisodesCuts() throws IOException {
        Path zip = folder.resolve("stems.zip");
        new StemsZip(session.archive, episode).make(zip, done -> {});
        Path out = Files.createDirectory(folder.resolve("out"));
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Files.copy(in, out.resolve(entry.getName()));
            }
        }

        float[] caller = Tones.decode(out.resolve("02-CAann.wav"));
        assertThat(caller.length)
                .isEqualTo(Tones.decode(out.resolve("programme.wav")).length)
                .isEqualTo(10_500 * 48);
        assertThat(Samples.peak(Arrays.copyOf(caller, 4_500 * 48))).isZero();
        assertThat(caller[4_500 * 48 + 1]).isNotZero();
        assertThat(Tones.peakLevel(caller, 3_100)).isLessThan(-45);
        assertThat(out.resolve("episode.rpp"))
                .content(StandardCharsets.UTF_8)
                .contains("FILE \"02-CAann.wav\"", "MARKER 2 4.500 \"=1+1 <b>'Ann'</b> in Leeds: tax\" 0");
        assertThat(out.resolve("labels.txt")).content(StandardCharsets.UTF_8).contains("4.500000\t8.500000\t'=1+1");
    }

    @Test
    void aBleepInAVoicemailTakesItsWordsOutOfTheTranscript() throws IOException {
        session.bleep(Legs.voicemail("CAbob"), 19, 20);

        List<TranscriptCues.Cue> cues = TranscriptCues.of(
                Episode.of(Session.SHOW, session.index(), List.of()),
                List.of(Session.turn(Turn.realCaller("Bob"), "darn it", 19, 20, "CAbob")),
                session.marks());

        assertThat(cues).extracting(TranscriptCues.Cue::text).containsExactly(ShowMarks.OMITTED);
    }

    @Test
    void transcriptsFollowTheAudioAndHoldNoDumpedOrBleepedWord() throws IOException {
        List<TranscriptCues.Cue> cues = TranscriptCues.of(
                episode,
                List.of(
                        Session.turn("host", "Welcome to the show and now a libel libel", 10, 14, "host"),
                        Session.turn("host", "libel", 13.2, 13.8, "host"),
                        Session.turn(
                                Turn.realCaller(NAME),
                                "Hello\n\n00:00 --> <i>there</i> with words enough to need a second and then a third line",
                                15,
                                16.8,
                                "CAann"),
                        Session.turn(Turn.realCaller(NAME), "darn it", 17, 18, "CAann"),
                        Session.turn(Turn.aiCaller("Rita"), "Hi.", 19, 21, RITA)),
                session.marks());

        assertThat(TranscriptFormats.text(cues))
                .startsWith("[00:00:00] Host: Welcome to")
                .contains("[00:00:08] Rita (AI): Hi.", ShowMarks.OMITTED)
                .doesNotContain("libel", "darn");
        assertThat(Json.read(TranscriptFormats.json(cues), JsonNode.class).findValuesAsText("startTime"))
                .containsExactly("0.5", "4.5", "6.5", "8.5");
        assertThat(TranscriptFormats.srt(cues).lines()).allMatch(line -> line.length() <= 32 && !line.contains("<"));
        assertThat(TranscriptFormats.vtt(cues))
                .contains("00:00:04.500 --> ", "<v =1+1 &lt;b&gt;")
                .doesNotContain("<i>");
        for (Map.Entry<String, String> file : Map.of(
                        "t.vtt", TranscriptFormats.vtt(cues), "t.srt", TranscriptFormats.srt(cues))
                .entrySet()) {
            Path read = folder.resolve("read.ass");
            Tones.ffmpeg("-i", Files.writeString(folder.resolve(file.getKey()), file.getValue()), read);
            assertThat(read).content(StandardCharsets.UTF_8).contains("0:00:08.50,0:00:10.50", "Hi.");
        }
    }

    @Test
    void aTurnThatBeginsBeforeTheFirstSoundKeepsEveryWordAndATypedOneIsLeftOut() {
        String words = "one two three four five six seven eight nine ten eleven twelve";
        Instant typedAt = Frames.time(Session.frame(20));
        List<TranscriptCues.Cue> cues = TranscriptCues.of(
                episode,
                List.of(
                        Session.turn(Turn.realCaller("Bob"), words, 8, 12, "CAbob"),
                        new Turn("typed-1", "host", "host", "Say hello", typedAt, typedAt, Session.SHOW.id())),
                session.marks());

        assertThat(cues).extracting(TranscriptCues.Cue::text).containsExactly(words);
    }

    @Test
    void chaptersUseTodaysNamesAndCallSomeoneWithoutOneCaller() {
        Instant start = Session.SHOW.startedAt();
        Episode renamed = Episode.of(
                Session.SHOW,
                session.index().named(Map.of(RITA, "Margarita")),
                List.of(new LoggedCall("CAann", null, null, null, start.plusSeconds(15), start.plusSeconds(18))));

        assertThat(renamed.chapters())
                .extracting(Episode.Chapter::title)
                .containsExactly("Opening", "Caller", "Margarita (AI caller)");
    }

    @Test
    void othersThanHostsHearNeitherADumpNorABleepedWord() throws IOException {
        List<float[]> frames = new ArrayList<>();
        try (RecordingReader reader = new RecordingReader(session.archive, Session.SHOW.id(), session.index())) {
            for (long frame = Session.frame(10); frame < Session.frame(21); frame++) {
                frames.add(new float[Frames.SAMPLES]);
                reader.publicProgramme(frame, frames.get(frames.size() - 1), new float[Frames.SAMPLES]);
            }
        }

        assertThat(Tones.peakLevel(Tones.join(frames), 1_500)).isGreaterThan(-25);
        assertThat(Tones.peakLevel(Tones.join(frames), 2_500)).as("dumped").isLessThan(-45);
        assertThat(Tones.peakLevel(Tones.join(frames), 3_100)).as("bleeped").isLessThan(-45);
    }

    @Test
    void notesDiscloseAiVoices() {
        String notes = ShowNotes.markdown(
                episode,
                List.of(new CallSummary(
                        "CAann",
                        "Asked about [tax](http://x).",
                        Session.SHOW.startedAt().plusSeconds(18))));

        assertThat(notes)
                .contains(Episode.AI_NOTICE, "- 00:00:04 **=1+1 &lt;b>", "\\[tax\\]", "(AI caller)")
                .doesNotContain("<b>");
        assertThat(episode.clip("CAann").orElseThrow().seconds()).isEqualTo(3);
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void anExportIsKeptUntilItsRecipeChangesAndAFailureIsToldOnce() throws IOException {
        ExportQueue exportQueue = new ExportQueue(session.archive, new FakePublisher(), InstantSource.system());
        ExportQueue.Key key = new ExportQueue.Key(Session.SHOW.id(), "episode.mp3");
        ExportQueue.Inputs inputs = new ExportQueue.Inputs("one", 1, false);
        ExportWriter broken = (file, progress) -> {
            throw new IOException("No space left");
        };

        assertThat(exportQueue.fetch(key, inputs, broken).file()).isNull();
        await().until(() -> exportQueue.progress(key).isEmpty());
        assertThatThrownBy(() -> exportQueue.fetch(key, inputs, broken)).hasMessageContaining("No space left");
        await().until(() -> exportQueue
                        .fetch(key, inputs, (file, progress) -> Files.writeString(file, "made"))
                        .file()
                != null);

        assertThat(exportQueue.isCurrent(key, new ExportQueue.Inputs("two", 1, false)))
                .isFalse();
        assertThat(exportQueue.isCurrent(key, new ExportQueue.Inputs("one", 2, false)))
                .isFalse();
        assertThat(exportQueue.isCurrent(key, new ExportQueue.Inputs("one", 2, true)))
                .as("a show that is still growing")
                .isTrue();
        assertThat(exportQueue.discard(key.showId(), file -> true)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "bytes=0-9,0,10",
        "bytes=4000-,4000,4530",
        "bytes=-30,4500,4530",
        "bytes=10-99999,10,4530",
        "bytes=5000-,4530,4530"
    })
    void understandsRanges(String header, long from, long to) {
        VirtualWavFile playback = new VirtualWavFile(new BroadcastWave(2, "", Instant.EPOCH, 0), new FrameSpan(0, 1));

        assertThat(ByteRange.parse(header, playback.size())).contains(new ByteRange(from, to));
        assertThat(ByteRange.parse("bytes=1-2,5-6", playback.size())).isEmpty();
    }
}
