package org.openlines.router.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.audio.Pcm;
import org.openlines.audio.Wav;
import org.openlines.messaging.StateView;
import org.openlines.router.Tones;
import org.openlines.router.mixer.Frames;
import org.openlines.service.Problem;
import org.openlines.testing.Limit;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

@Requires(Prerequisite.FFMPEG_LIBRARIES)
class MediaTest {
    @TempDir
    Path folder;

    private MediaLibrary library;
    private final MediaPlayers mediaPlayers = new MediaPlayers(InstantSource.system());

    @BeforeEach
    void open() throws IOException {
        // Stands in for the hold music, which takes a while to synthesize.
        Files.write(Files.createDirectories(folder.resolve("decoded")).resolve("Hold music.raw"), new byte[4]);
        library = new MediaLibrary(folder, () -> {});
    }

    @ParameterizedTest
    @CsvSource({"a.mp3,44100,2", "a.wav,11025,1", "a.flac,96000,6", "a.m4a,32000,2", "a.ogg,48000,1", "a.opus,48000,2"})
    void takesEachFormatAndRefusesItCutShort(String name, int rate, int channels) throws IOException {
        Path file = folder.resolve(name);
        Tones.ffmpeg("-f", "lavfi", "-i", "sine=700:d=3", "-ar", rate, "-ac", channels, file);
        byte[] whole = Files.readAllBytes(file);

        assertThat(library.add(MediaKind.MUSIC, name, new ByteArrayInputStream(whole))
                        .seconds())
                .isCloseTo(3, within(0.1));
        assertThatThrownBy(() ->
                        library.add(MediaKind.MUSIC, name, new ByteArrayInputStream(whole, 0, whole.length * 3 / 4)))
                .hasMessageContainingAll(name, "cut short");
        mediaPlayers.playMusic(library.get(MediaKind.MUSIC, name), false);
        assertThat(Tones.level(play(25, 0), 700)).isGreaterThan(-35);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "just words", "ffconcat version 1.0\nfile other.wav\n"})
    void refusesWhatIsNotAudio(String content) {
        assertThatThrownBy(() -> library.add(
                        MediaKind.EFFECTS, "x.mp3", new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8))))
                .hasMessageContainingAll("x.mp3", "not audio");
        assertThat(folder.resolve("effects")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x.wav", "a\\b.wav", ".hidden", "a:b.wav", "Bleep"})
    void refusesNamesThatAreNoFilesOwn(String name) {
        assertThatThrownBy(() -> library.add(MediaKind.EFFECTS, name, new ByteArrayInputStream(wav(700, 1))))
                .isInstanceOf(Problem.class)
                .hasMessageContaining(name);
    }

    @Test
    void followsItsFolders() throws IOException {
        Path good = Files.write(folder.resolve("effects/-horn.wav"), wav(700, 1));
        try (RandomAccessFile huge =
                new RandomAccessFile(folder.resolve("music/huge.wav").toFile(), "rw")) {
            huge.setLength(Decoder.MAX_BYTES + 1);
        }
        library.scan();
        assertThat(library.on(MediaKind.EFFECTS))
                .as("it may still be being copied")
                .allMatch(DecodedSound::builtIn);

        library.scan();
        assertThat(library.get(MediaKind.EFFECTS, "-horn.wav").seconds()).isEqualTo(1);
        assertThat(library.refused())
                .extracting(MediaLibrary.Refusal::reason)
                .containsExactly("\"huge.wav\" is larger than 200 MB.");

        Files.delete(good);
        library.scan();
        assertThat(library.on(MediaKind.EFFECTS))
                .extracting(DecodedSound::name)
                .containsExactly("Bleep", "Hang-up", "Ring");
    }

    @Test
    void loopsWithoutASeamAndCrossfadesInThreeSeconds() throws IOException {
        mediaPlayers.playMusic(library.add(MediaKind.MUSIC, "a.wav", new ByteArrayInputStream(wav(300, 1))), true);
        float[] looped = play(130, 0);
        assertThat(Tones.sharpestCorner(looped)).isLessThan(0.002);
        double full = Tones.level(looped, 300);

        mediaPlayers.playMusic(library.add(MediaKind.MUSIC, "b.wav", new ByteArrayInputStream(wav(700, 1))), true);
        play(70, 0);
        float[] halfway = play(10, 0);
        assertThat(List.of(Tones.level(halfway, 300), Tones.level(halfway, 700)))
                .allMatch(level -> Math.abs(full - 3 - level) < 0.5);
        play(71, 0);
        assertThat(Tones.level(play(10, 0), 300)).isLessThan(-90);
        assertThat(mediaPlayers.state(null).music().name()).isEqualTo("b.wav");

        mediaPlayers.stop(MediaKind.MUSIC);
        play(153, 0);
        assertThat(mediaPlayers.isPlaying()).isFalse();
    }

    @Test
    void effectsOverlapUpToALimitAndEnd() throws IOException {
        for (int i = 0; i <= Limit.most("Effects at once"); i++) {
            mediaPlayers.playEffect(library.get(MediaKind.EFFECTS, "Bleep"));
        }
        assertThat(mediaPlayers.state(null).effects()).hasSize(Limit.most("Effects at once"));

        assertThat(Tones.peakLevel(play(40, 2), 1_000)).isGreaterThan(-12);
        assertThat(mediaPlayers.isPlaying()).isFalse();
    }

    @Test
    void aFileOfTheLargestSizeIsLookedAt() throws IOException {
        Path file = folder.resolve("zeros.wav");
        try (RandomAccessFile zeros = new RandomAccessFile(file.toFile(), "rw")) {
            zeros.write("RIFF\0\0\0\0WAVEdata\0\0\0@".getBytes(StandardCharsets.US_ASCII));
            zeros.setLength(Limit.most("Music or effect"));
            assertThatThrownBy(() -> Decoder.decode("x", file, folder.resolve("out")))
                    .hasMessageContaining("cut short");
            zeros.setLength(zeros.length() + 1);
            assertThatThrownBy(() -> Decoder.decode("x", file, folder.resolve("out")))
                    .hasMessageContaining("larger than");
        }
    }

    @Test
    void aClipOfTheLargestSizeIsLookedAt() {
        VoicemailClipResource clips = new VoicemailClipResource(null, new StateView(), InstantSource.system());
        int most = Limit.most("Voicemail played on air");

        assertThatThrownBy(() -> clips.play("CA1", "Ann", new ByteArrayInputStream(new byte[most])))
                .hasMessageContaining("is a WAV file");
        assertThatThrownBy(() -> clips.play("CA1", "Ann", new ByteArrayInputStream(new byte[most + 1])))
                .hasMessageContaining("larger than");
    }

    @Test
    void aFullShelfRefusesOneMoreFileButTakesANewVersion() throws IOException {
        int most = Limit.most("Files of music, and of effects");
        byte[] sound = wav(700, 1);
        for (MediaKind shelf : MediaKind.values()) {
            // As an earlier run left them, which spares a decoder for each.
            for (int i = 1; i < most; i++) {
                Path file = Files.createFile(folder.resolve(shelf.folder()).resolve(i + ".wav"));
                Files.write(library.decodedName(shelf, file), new byte[4]);
            }
            library.scan();
            library.add(shelf, "last.wav", new ByteArrayInputStream(sound));

            assertThatThrownBy(() -> library.add(shelf, "more.wav", new ByteArrayInputStream(sound)))
                    .isInstanceOfSatisfying(
                            Problem.class,
                            refusal -> assertThat(refusal.status()).isEqualTo(409));
            assertThat(library.add(shelf, "1.wav", new ByteArrayInputStream(sound))
                            .seconds())
                    .isEqualTo(1);
            assertThat(library.on(shelf)).filteredOn(each -> !each.builtIn()).hasSize(most);
        }
    }

    private float[] play(int frames, int output) {
        List<float[]> heard = new ArrayList<>();
        for (int i = 0; i < frames; i++) {
            float[][] out = new float[3][Frames.SAMPLES];
            mediaPlayers.read(out[0], out[1], out[2]);
            mediaPlayers.feed();
            heard.add(out[output]);
        }
        return Tones.join(heard);
    }

    private static byte[] wav(int hertz, int seconds) {
        float[] tone = Tones.join(Collections.nCopies(seconds * Frames.PER_SECOND, Tones.frame(hertz, 0, Frames.RATE)));
        return Wav.of(Pcm.toShorts(tone, tone.length), Frames.RATE, 1);
    }
}
