package org.openlines.router;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.router.delay.Delay;
import org.openlines.router.device.Devices;
import org.openlines.router.media.Decks;
import org.openlines.router.media.Library;
import org.openlines.router.media.Playout;
import org.openlines.router.mixer.Engine;
import org.openlines.router.routing.BufferMetrics;
import org.openlines.router.routing.Desk;
import org.openlines.router.routing.Personas;
import org.openlines.router.routing.Rehearsal;

/** Starts the mixer and joins it to Kafka. The service answers requests only once that is done. */
@Liveness
@Singleton
public class Router implements HealthCheck {
    private static final Duration STALE_VOICE = Duration.ofMillis(500);
    private static final Duration STALE_SPEECH = Duration.ofSeconds(5);

    private final Bus bus;
    private final Engine engine;
    private final Outputs outputs;
    private final Desk desk;
    private final Chores chores = new Chores();

    Router(Bus bus, Engine engine, Outputs outputs, Desk desk) {
        this.bus = bus;
        this.engine = engine;
        this.outputs = outputs;
        this.desk = desk;
    }

    void start(
            @Observes StartupEvent start,
            Personas personas,
            Devices devices,
            Delay delay,
            Decks decks,
            Playout playout,
            Library library) {
        Rehearsal.warmUp();
        Rehearsal.goOn(bus.state());
        outputs.start(chores);
        bus.state().listen(desk);
        engine.start(outputs, () -> decks.isPlaying() || outputs.needFrames());
        // While the mixer is empty, these topics carry only calls off air, which are none of the router's business.
        bus.subscribeToAudio(
                Topic.AUDIO_HEARD,
                STALE_VOICE,
                () -> desk.isEmpty() ? Pace.BACKGROUND : Pace.LIVE,
                frames -> frames.forEach(frame -> {
                    if (frame.leg().equals(Legs.HOST)) {
                        devices.noteBrowserHost();
                    }
                    desk.hear(frame);
                }));
        bus.subscribeToAudio(
                Topic.AUDIO_SPEECH, STALE_SPEECH, () -> desk.isEmpty() ? Pace.BACKGROUND : Pace.PROMPT, personas::hear);
        Interest speaking = Interest.in(SpeechEvent.class, HearingEvent.class);
        bus.subscribe(Topic.EVENTS, speaking.at(() -> desk.isEmpty() ? Pace.UNHURRIED : Pace.PROMPT), envelope -> {
            if (envelope.message() instanceof SpeechEvent speech) {
                personas.follow(speech);
            } else if (envelope.message() instanceof HearingEvent hearing) {
                delay.follow(hearing);
            }
        });
        playout.ringForFollowUps(bus.state(), library, InstantSource.system());
        chores.often(playout::refresh);
        chores.often(new BufferMetrics(desk)::sample);
        chores.often(desk::sweep);
        chores.every(Duration.ofSeconds(2), library::scan);
    }

    void stop(@Observes ShutdownEvent stop) {
        chores.close();
        engine.close();
        outputs.stop();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("mixer").status(engine.isRunning()).build();
    }
}
