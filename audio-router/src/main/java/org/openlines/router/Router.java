package org.openlines.router;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Settings;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.*;
import org.openlines.router.device.*;
import org.openlines.router.mixer.*;
import org.openlines.router.routing.*;
import org.openlines.router.storage.*;

@Singleton
public class Router {
    @Produces Desk desk;
    @Produces Devices devices;
    Router(Bus bus, Settings settings, Alerts alerts, InstantSource clock) {
        Pace pace = new Pace();
        Engine engine = new Engine((a, b, c) -> {}, pace);
        Personas personas = new Personas(bus, clock);
        Path dir = settings.dataDir().resolve("audio");
        desk = new Desk(bus.state(), bus, personas, new Stored<>(dir.resolve("mixer.json"), Faders.class, Faders.USUAL), engine::follow, new Desk.Clocks(clock, System::nanoTime));
        devices = new Devices(new Devices.Hardware(new JavaSound(), pace, DeviceChoice.from(settings)), new Stored<>(dir.resolve("device.json"), Devices.Saved.class, Devices.Saved.NOTHING), desk, bus, alerts);
        Returns returns = new Returns(bus.audioSink(Topic.AUDIO_RETURN), bus.audioSink(Topic.AUDIO_AIRED));
        Meters meters = new Meters(bus);
        engine.start(tick -> {
            returns.sendReturns(tick, clock.instant());
            returns.sendAired(tick);
            personas.report(Frames.time(tick.frame));
            devices.play(tick, tick.left, tick.right);
            meters.read(tick, 0);
        }, devices::isPresent);
        devices.start();
        bus.state().listen(desk);
        bus.subscribeToAudio(Topic.AUDIO_HEARD, Duration.ofMillis(500), frames -> frames.forEach(desk::hear));
        bus.subscribeToAudio(Topic.AUDIO_SPEECH, Duration.ofSeconds(5), personas::hear);
        bus.subscribe(Topic.EVENTS, e -> { if (e.message() instanceof SpeechEvent s) personas.follow(s); });
        Executors.newSingleThreadScheduledExecutor().scheduleWithFixedDelay(() -> { desk.sweep(); devices.refresh(); }, 250, 250, TimeUnit.MILLISECONDS);
    }
    void start(@Observes StartupEvent e) {}
}
