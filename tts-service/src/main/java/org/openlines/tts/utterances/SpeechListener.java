package org.openlines.tts.utterances;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.concurrent.Executor;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Service;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.tts.speech.Speaker;
import org.openlines.tts.speech.Threads;
import org.openlines.tts.wording.SpokenForm;

/** Connects {@link Utterances} to Kafka. Events are keyed by leg, so replicas share the legs out between them. */
@Singleton
public class SpeechListener {
    private static final int LEGS_AT_ONCE = 256;

    void listen(@Observes StartupEvent start, Speaker speaker, SpokenForm spokenForm, Bus bus, InstantSource clock) {
        var outlets = new Utterances.Outlets(bus.audioSink(Topic.AUDIO_SPEECH), bus);
        var utterances = new Utterances(speaker, spokenForm, outlets, newThreads(), clock);
        bus.state().listen((before, after) -> {
            if (after instanceof Line line && line.state() == LineState.ENDED) {
                utterances.hangUp(line.callSid());
            }
        });
        bus.subscribeDurably(Service.TTS_SERVICE.folder(), Interest.in(SpeechEvent.class), envelope -> {
            if (envelope.message() instanceof SpeechEvent event && !carrierSpeaks(bus, event.leg())) {
                utterances.handle(event, envelope.time());
            }
        });
    }

    /** A thread for each leg that is being spoken for. */
    static Executor newThreads() {
        return Threads.upTo(LEGS_AT_ONCE, "speech");
    }

    private static boolean carrierSpeaks(Bus bus, String leg) {
        return bus.state()
                .line(leg)
                .map(Line::assignment)
                .filter(Line.Assignment::textOnly)
                .isPresent();
    }
}
