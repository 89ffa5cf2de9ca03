package org.openlines.router;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.router.config.RouterConfig;
import org.openlines.router.delay.DelaySettings;
import org.openlines.router.delay.ProfanityDelay;
import org.openlines.router.device.DeviceChoice;
import org.openlines.router.device.JavaSound;
import org.openlines.router.device.SoundDevices;
import org.openlines.router.episode.ExportQueue;
import org.openlines.router.icecast.IcecastSettings;
import org.openlines.router.icecast.IcecastStreamer;
import org.openlines.router.media.MediaLibrary;
import org.openlines.router.media.MediaPlayback;
import org.openlines.router.media.MediaPlayers;
import org.openlines.router.media.MediaResource;
import org.openlines.router.mixer.MixerClock;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.ShowRecorder;
import org.openlines.router.routing.Faders;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.PersonaPlayers;
import org.openlines.service.config.StudioConfig;
import org.openlines.settings.BestEffortJsonFile;
import org.openlines.settings.StoredSetting;

/** Makes the router's parts, which are plain classes, and gives each its place in the data folder. */
@Singleton
public class RouterBeans {
    private final Publisher publisher;
    private final StateView state;
    private final RouterConfig config;
    private final InstantSource clock;
    private final Path folder;
    private final MixerClock pace = new MixerClock();

    RouterBeans(Publisher publisher, StateView state, RouterConfig config, StudioConfig studio, InstantSource clock)
            throws IOException {
        this.publisher = publisher;
        this.state = state;
        this.config = config;
        this.clock = clock;
        this.folder = Files.createDirectories(studio.dataDir().resolve("audio"));
    }

    @Produces
    @Singleton
    MediaPlayers mediaPlayers() {
        return new MediaPlayers(clock);
    }

    @Produces
    @Singleton
    MixerEngine engine(MediaPlayers mediaPlayers) {
        return new MixerEngine(mediaPlayers, pace);
    }

    @Produces
    @Singleton
    PersonaPlayers personas() {
        return new PersonaPlayers(publisher, clock);
    }

    @Produces
    @Singleton
    MixPlanner planner(PersonaPlayers personas, MixerEngine engine) {
        StoredSetting<Faders> faders = stored("mixer", Faders.class, Faders.USUAL);
        return new MixPlanner(
                state, publisher, personas, faders, engine::follow, new MixPlanner.Clocks(clock, System::nanoTime));
    }

    @Produces
    @Singleton
    SoundDevices devices(MixPlanner planner, Alerts alerts) {
        SoundDevices.Hardware hardware = new SoundDevices.Hardware(new JavaSound(), pace, DeviceChoice.from(config));
        return new SoundDevices(
                hardware,
                stored("device", SoundDevices.Saved.class, SoundDevices.Saved.NOTHING),
                planner,
                publisher,
                alerts);
    }

    @Produces
    @Singleton
    MediaLibrary library() throws IOException {
        MediaLibrary library =
                new MediaLibrary(folder, () -> publisher.publish(new StudioEvent.Changed(MediaResource.PATH)));
        library.loadDecodedFiles();
        return library;
    }

    @Produces
    @Singleton
    MediaPlayback playback(MediaPlayers mediaPlayers, MixPlanner planner, MixerEngine engine, MediaLibrary library) {
        MediaPlayback playback = new MediaPlayback(mediaPlayers, planner, engine, publisher);
        playback.resumeMusic(state, library);
        return playback;
    }

    void stopMusic(@Observes ShutdownEvent stop, MediaPlayback playback) {
        playback.stopMusic();
    }

    @Produces
    @Singleton
    RecordingArchive archive() {
        return new RecordingArchive(folder.resolve("shows"));
    }

    @Produces
    @Singleton
    ShowRecorder recorder(RecordingArchive archive) {
        StoredSetting<ShowRecorder.Paused> paused =
                stored("recording", ShowRecorder.Paused.class, new ShowRecorder.Paused(null));
        return new ShowRecorder(
                new ShowRecorder.Disk(archive, paused, folder.toFile()::getUsableSpace), publisher, state);
    }

    @Produces
    @Singleton
    ProfanityDelay delay(ShowRecorder recorder) {
        return new ProfanityDelay(
                stored("delay", DelaySettings.class, DelaySettings.OFF), recorder, publisher, state, clock);
    }

    @Produces
    @Singleton
    IcecastStreamer streamer() {
        return new IcecastStreamer(
                stored("stream", IcecastSettings.class, IcecastSettings.from(config)), publisher, state);
    }

    @Produces
    @Singleton
    ExportQueue exportQueue(RecordingArchive archive) {
        return new ExportQueue(archive, publisher, clock);
    }

    private <T> StoredSetting<T> stored(String name, Class<T> type, T fallback) {
        return BestEffortJsonFile.setting(folder.resolve(name + ".json"), type, fallback);
    }
}
