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
import org.openlines.router.delay.ProfanityDelay;
import org.openlines.router.device.SoundDevices;
import org.openlines.router.media.MediaLibrary;
import org.openlines.router.media.MediaPlayback;
import org.openlines.router.media.MediaPlayers;
import org.openlines.router.mixer.MixerEngine;
import org.openlines.router.routing.MixPlanner;
import org.openlines.router.routing.MixerWarmUp;
import org.openlines.router.routing.PersonaPlayers;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;

/** Starts the mixer and joins it to Kafka. The service answers requests only once that is done. */
@Liveness
@Singleton
public class RouterLifecycle implements HealthCheck {
    private static final String CHANNEL = "speech-and-hearing";
    private static final String CONVERSATION_CHANNEL = "conversation";
    private static final Duration STALE_VOICE = Duration.ofMillis(500);
    private static final Duration STALE_SPEECH = Duration.ofSeconds(5);

    private final StateView state;
    private final AudioBus audio;
    private final MixerEngine engine;
    private final MixerOutputs outputs;
    private final MixPlanner planner;
    private final PersonaPlayers personas;
    private final ProfanityDelay delay;
    private final Subscription events;

    RouterLifecycle(
            StateView state,
            AudioBus audio,
            MixerEngine engine,
            MixerOutputs outputs,
            MixPlanner planner,
            PersonaPlayers personas,
            ProfanityDelay delay,
            Subscriptions subscriptions) {
        this.state = state;
        this.audio = audio;
        this.engine = engine;
        this.outputs = outputs;
        this.planner = planner;
        this.personas = personas;
        this.delay = delay;
        events = subscriptions.withConversation(
                CHANNEL,
                CONVERSATION_CHANNEL,
                Interest.in(SpeechEvent.class, HearingEvent.class).at(Pace.UNHURRIED));
    }

    void start(
            @Observes StartupEvent start,
            SoundDevices devices,
            MediaPlayers mediaPlayers,
            MediaPlayback playback,
            MediaLibrary library,
            RouterJobs jobs) {
        MixerWarmUp.warmUp();
        MixerWarmUp.continueInBackground(state);
        outputs.start();
        state.listen(planner);
        engine.start(outputs, () -> mediaPlayers.isPlaying() || outputs.needFrames());
        // While the mixer is empty, these topics carry only off-air calls, so they are read at a slower pace.
        audio.subscribe(
                Topic.AUDIO_HEARD,
                STALE_VOICE,
                () -> planner.isEmpty() ? Pace.BACKGROUND : Pace.LIVE,
                frames -> frames.forEach(frame -> {
                    if (frame.leg().equals(Legs.HOST)) {
                        devices.noteBrowserHost();
                    }
                    planner.hear(frame);
                }));
        audio.subscribe(
                Topic.AUDIO_SPEECH,
                STALE_SPEECH,
                () -> planner.isEmpty() ? Pace.BACKGROUND : Pace.PROMPT,
                personas::hear);
        events.open();
        playback.ringForFollowUps(state, library, InstantSource.system());
        jobs.start();
    }

    @Incoming(CHANNEL)
    @Incoming(CONVERSATION_CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, envelope -> {
            if (envelope.message() instanceof SpeechEvent speech) {
                personas.follow(speech);
            } else if (envelope.message() instanceof HearingEvent hearing) {
                delay.follow(hearing);
            }
        });
    }

    void stop(@Observes ShutdownEvent stop, RouterJobs jobs) {
        jobs.stop();
        engine.close();
        outputs.stop();
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("mixer").status(engine.isRunning()).build();
    }
}
