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
import org.openlines.router.Loopback;
import org.openlines.router.mixer.Engine;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Pace;
import org.openlines.router.routing.Desk;
import org.openlines.router.routing.Faders;
import org.openlines.router.routing.Personas;
import org.openlines.router.storage.Stored;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class RestartTest {
    private final Loopback bus = new Loopback();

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
        Sound bed = new Library(folder, () -> {}).add(Shelf.MUSIC, "bed.wav", new ByteArrayInputStream(wav));
        Playout first = playout(new Decks(InstantSource.system()));
        first.play(Shelf.MUSIC, bed, loop);
        if (stoppedInOrder) {
            first.stopMusic();
        }

        Decks decks = new Decks(InstantSource.system());
        playout(decks).resumeMusic(bus.state, new Library(folder, () -> {}));

        assertThat(decks.isPlaying()).isEqualTo(goesOn);
    }

    private Playout playout(Decks decks) {
        Desk desk = new Desk(
                bus.state,
                bus,
                new Personas(bus, InstantSource.system()),
                new Stored<>(folder.resolve("mixer.json"), Faders.class, Faders.USUAL),
                plan -> {},
                new Desk.Clocks(InstantSource.system(), System::nanoTime));
        return new Playout(decks, desk, new Engine(decks, new Pace()), bus);
    }
}
