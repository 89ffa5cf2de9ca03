package org.openlines.tts.utterances;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.InstantSource;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.SpeechEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.AudioBus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.TtsThreadPools;
import org.openlines.tts.text.TextNormalizer;

/** Connects {@link UtteranceDispatcher} to Kafka. Events are keyed by leg, so replicas share the legs out between them. */
@Singleton
public class SayEventConsumer {
    private static final String CHANNEL = "speech-events";
    private static final String CONVERSATION_CHANNEL = "conversation";
    private static final int LEGS_AT_ONCE = 256;

    private final StateView state;
    private final UtteranceDispatcher utterances;
    private final Subscription events;

    SayEventConsumer(
            FailoverSpeaker speaker,
            TextNormalizer normalizer,
            AudioBus audio,
            Publisher publisher,
            StateView state,
            Subscriptions subscriptions,
            InstantSource clock) {
        this.state = state;
        var outputs = new UtteranceDispatcher.Outputs(audio.sink(Topic.AUDIO_SPEECH), publisher);
        utterances = new UtteranceDispatcher(speaker, normalizer, outputs, newThreads(), clock);
        events = subscriptions.withConversation(
                CHANNEL, CONVERSATION_CHANNEL, Interest.in(SpeechEvent.class).at(Pace.UNHURRIED));
    }

    void listen(@Observes StartupEvent start) {
        state.listen((before, after) -> {
            if (after instanceof Line line && line.state() == LineState.ENDED) {
                utterances.hangUp(line.callSid());
            }
        });
        events.open();
    }

    @Incoming(CHANNEL)
    @Incoming(CONVERSATION_CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return events.deliver(batch, envelope -> {
            if (envelope.message() instanceof SpeechEvent event && !carrierSpeaks(event.leg())) {
                utterances.handle(event, envelope.time());
            }
        });
    }

    /** A thread for each leg that is being spoken for. */
    static Executor newThreads() {
        return TtsThreadPools.upTo(LEGS_AT_ONCE, "speech");
    }

    private boolean carrierSpeaks(String leg) {
        return state.line(leg)
                .map(Line::assignment)
                .filter(Line.Assignment::textOnly)
                .isPresent();
    }
}
