package org.openlines.router;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.delay.Delay;
import org.openlines.router.delay.DelaySettings;
import org.openlines.router.device.DeviceChoice;
import org.openlines.router.device.Devices;
import org.openlines.router.device.JavaSound;
import org.openlines.router.episode.Workshop;
import org.openlines.router.media.Decks;
import org.openlines.router.media.Library;
import org.openlines.router.media.MediaResource;
import org.openlines.router.media.Playout;
import org.openlines.router.mixer.Engine;
import org.openlines.router.mixer.Pace;
import org.openlines.router.recording.Archive;
import org.openlines.router.recording.Recorder;
import org.openlines.router.routing.Desk;
import org.openlines.router.routing.Faders;
import org.openlines.router.routing.Personas;
import org.openlines.router.storage.Stored;
import org.openlines.router.stream.StreamSettings;
import org.openlines.router.stream.Streamer;

/** Makes the router's parts, which are plain classes, and gives each its place in the data folder. */
@Singleton
public class Parts {
    private final Publisher publisher;
    private final StateView state;
    private final Settings settings;
    private final InstantSource clock;
    private final Path folder;
    private final Pace pace = new Pace();

    Parts(Publisher publisher, StateView state, Settings settings, InstantSource clock) throws IOException {
        this.publisher = publisher;
        this.state = state;
        this.settings = settings;
        this.clock = clock;
        this.folder = Files.createDirectories(settings.dataDir().resolve("audio"));
    }

    @Produces
    @Singleton
    Decks decks() {
        return new Decks(clock);
    }

    @Produces
    @Singleton
    Engine engine(Decks decks) {
        return new Engine(decks, pace);
    }

    @Produces
    @Singleton
    Personas personas() {
        return new Personas(publisher, clock);
    }

    @Produces
    @Singleton
    Desk desk(Personas personas, Engine engine) {
        Stored<Faders> faders = stored("mixer", Faders.class, Faders.USUAL);
        return new Desk(state, publisher, personas, faders, engine::follow, new Desk.Clocks(clock, System::nanoTime));
    }

    @Produces
    @Singleton
    Devices devices(Desk desk, Alerts alerts) {
        Devices.Hardware hardware = new Devices.Hardware(new JavaSound(), pace, DeviceChoice.from(settings));
        return new Devices(
                hardware, stored("device", Devices.Saved.class, Devices.Saved.NOTHING), desk, publisher, alerts);
    }

    @Produces
    @Singleton
    Library library() throws IOException {
        return new Library(folder, () -> publisher.publish(new StudioEvent.Changed(MediaResource.PATH)));
    }

    @Produces
    @Singleton
    Playout playout(Decks decks, Desk desk, Engine engine, Library library) {
        Playout playout = new Playout(decks, desk, engine, publisher);
        playout.resumeMusic(state, library);
        return playout;
    }

    void stopMusic(@Observes ShutdownEvent stop, Playout playout) {
        playout.stopMusic();
    }

    @Produces
    @Singleton
    Archive archive() {
        return new Archive(folder.resolve("shows"));
    }

    @Produces
    @Singleton
    Recorder recorder(Archive archive) {
        Stored<Recorder.Paused> paused = stored("recording", Recorder.Paused.class, new Recorder.Paused(null));
        return new Recorder(new Recorder.Disk(archive, paused, folder.toFile()::getUsableSpace), publisher, state);
    }

    @Produces
    @Singleton
    Delay delay(Recorder recorder) {
        return new Delay(stored("delay", DelaySettings.class, DelaySettings.OFF), recorder, publisher, state, clock);
    }

    @Produces
    @Singleton
    Streamer streamer() {
        return new Streamer(stored("stream", StreamSettings.class, StreamSettings.from(settings)), publisher, state);
    }

    @Produces
    @Singleton
    Workshop workshop(Archive archive) {
        return new Workshop(archive, publisher, clock);
    }

    private <T> Stored<T> stored(String name, Class<T> type, T fallback) {
        return new Stored<>(folder.resolve(name + ".json"), type, fallback);
    }
}
