package org.openlines.router.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.audio.Wav;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.MixerClock;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.router.routing.Faders;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.PersonaPlayers;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class MediaPlaybackRestartTest {
    private final FakePublisher bus = new FakePublisher();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"true, false, true", "true, true, false", "false, false, false"})
    @Requires(Prerequisite.FFMPEG_LIBRARIES)
    void onlyLoopingMusicOfARouterThatWasKilledGoesOn(boolean loop, boolean stoppedInOrder, boolean goesOn)
            throws IOException {
        // Stands in for the hold music, which takes a while to synthesize.
        Files.write(Files.createDirectories(folder.resolve("decoded")).resolve("Hold music.raw"), new byte[4]);
        byte[] wav = Wav.of(new short[Frames.RATE], Frames.RATE, 1);
        DecodedSound bed =
                new MediaLibrary(folder, () -> {}).add(MediaKind.MUSIC, "bed.wav", new ByteArrayInputStream(wav));
        MediaPlayback first = playback(new MediaPlayers(InstantSource.system()));
        first.play(MediaKind.MUSIC, bed, loop);
        if (stoppedInOrder) {
            first.stopMusic();
        }

        MediaPlayers mediaPlayers = new MediaPlayers(InstantSource.system());
        MediaLibrary restarted = new MediaLibrary(folder, () -> {});
        restarted.loadDecodedFiles();
        playback(mediaPlayers).resumeMusic(bus.state, restarted);

        assertThat(mediaPlayers.isPlaying()).isEqualTo(goesOn);
    }

    private MediaPlayback playback(MediaPlayers mediaPlayers) {
        MixPlanner planner = new MixPlanner(
                bus.state,
                bus,
                new PersonaPlayers(bus, InstantSource.system()),
                BestEffortJsonFile.setting(folder.resolve("mixer.json"), Faders.class, Faders.USUAL),
                plan -> {},
                new MixPlanner.Clocks(InstantSource.system(), System::nanoTime));
        return new MediaPlayback(mediaPlayers, planner, new MixerEngine(mediaPlayers, new MixerClock()), bus);
    }
}
