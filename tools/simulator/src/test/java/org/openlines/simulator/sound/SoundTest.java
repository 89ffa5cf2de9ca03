package org.openlines.simulator.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class SoundTest {
    private static final Sound TONE = Sound.tone(530, Duration.ofSeconds(1));

    @TempDir
    Path folder;

    @Test
    void measuresAToneAndNotItsNeighbour() {
        assertThat(TONE.level(530)).isCloseTo(Sound.TONE_DB, within(0.1));
        assertThat(TONE.loudness()).isCloseTo(Sound.TONE_DB, within(0.1));
        assertThat(TONE.gain(-40).at(8000).level(530)).isCloseTo(Sound.TONE_DB - 40, within(0.2));
        assertThat(TONE.level(1230)).isLessThan(-100);
    }

    @Test
    void findsAGapAndAShortLeak() {
        Sound sound = TONE.then(Sound.silence(Duration.ofMillis(60))).then(Sound.tone(1230, Duration.ofMillis(200)));

        assertThat(sound.longestGap()).isEqualTo(Duration.ofMillis(60));
        assertThat(sound.has(1230)).isFalse();
        assertThat(sound.peakLevel(1230)).isCloseTo(Sound.TONE_DB, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.flac", "-a b: c.mp3", "a.m4a", "a.ogg"})
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void readsEachFormatInStereoAtAnotherRate(String name) throws Exception {
        Path source = Files.write(folder.resolve("source.wav"), TONE.wav());
        Path file = folder.resolve(name);
        new ProcessBuilder(
                        Loader.load(ffmpeg.class),
                        "-v",
                        "error",
                        "-i",
                        source.toString(),
                        "-ac",
                        "2",
                        "-ar",
                        "44100",
                        "file:" + file)
                .start()
                .waitFor();

        Sound sound = SoundFiles.read(file);

        assertThat(sound.length()).isCloseTo(Duration.ofSeconds(1), Duration.ofMillis(80));
        assertThat(sound.level(530)).isCloseTo(Sound.TONE_DB, within(3.5));
    }

    @Test
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void refusesByNameWhatIsNoAudio() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.mp3"), "Not audio");
        Path empty = Files.write(
                folder.resolve("empty.wav"), Sound.silence(Duration.ZERO).wav());

        assertThatThrownBy(() -> SoundFiles.read(text)).hasMessageContainingAll("notes.mp3", "is not WAV");
        assertThatThrownBy(() -> SoundFiles.read(empty)).hasMessageContaining("empty.wav");
        assertThatThrownBy(() -> SoundFiles.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> SoundFiles.read(folder.resolve("absent.wav"))).hasMessageContaining("does not exist");
    }
}
