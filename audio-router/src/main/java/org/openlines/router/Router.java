package org.openlines.router;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Legs;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.StateView;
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
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/** Starts the mixer and joins it to Kafka. The service answers requests only once that is done. */
@Liveness
@Singleton
public class Router implements HealthCheck {
    private static final String CHANNEL = "speech-and-hearing";
    private static final Duration STALE_VOICE = Duration.ofMillis(500);
    private static final Duration STALE_SPEECH = Duration.ofSeconds(5);

    private final StateView state;
    private final AudioBus audio;
    private final Engine engine;
    private final Outputs outputs;
    private final Desk desk;
    private final Personas personas;
    private final Delay delay;
    private final Subscription events;
    private final Chores chores = new Chores();

    Router(
            StateView state,
            AudioBus audio,
            Engine engine,
            Outputs outputs,
            Desk desk,
            Personas personas,
            Delay delay,
            Subscriptions subscriptions) {
        this.state = state;
        this.audio = audio;
        this.engine = engine;
        this.outputs = outputs;
        this.desk = desk;
        this.personas = personas;
        this.delay = delay;
        events = subscriptions.to(
                CHANNEL,
                Interest.in(SpeechEvent.class, HearingEvent.class)
                        .at(() -> desk.isEmpty() ? Pace.UNHURRIED : Pace.PROMPT));
    }

    void start(@Observes StartupEvent start, Devices devices, Decks decks, Playout playout, Library library) {
        Rehearsal.warmUp();
        Rehearsal.goOn(state);
        outputs.start(chores);
        state.listen(desk);
        engine.start(outputs, () -> decks.isPlaying() || outputs.needFrames());
        // While the mixer is empty, these topics carry only calls off air, which are none of the router's business.
        audio.subscribe(
                Topic.AUDIO_HEARD,
                STALE_VOICE,
                () -> desk.isEmpty() ? Pace.BACKGROUND : Pace.LIVE,
                frames -> frames.forEach(frame -> {
                    if (frame.leg().equals(Legs.HOST)) {
                        devices.noteBrowserHost();
                    }
                    desk.hear(frame);
                }));
        audio.subscribe(
                Topic.AUDIO_SPEECH, STALE_SPEECH, () -> desk.isEmpty() ? Pace.BACKGROUND : Pace.PROMPT, personas::hear);
        events.open();
        playout.ringForFollowUps(state, library, InstantSource.system());
        chores.often(playout::refresh);
        chores.often(new BufferMetrics(desk)::sample);
        chores.often(desk::sweep);
        chores.every(Duration.ofSeconds(2), library::scan);
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, envelope -> {
            if (envelope.message() instanceof SpeechEvent speech) {
                personas.follow(speech);
            } else if (envelope.message() instanceof HearingEvent hearing) {
                delay.follow(hearing);
            }
        });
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
