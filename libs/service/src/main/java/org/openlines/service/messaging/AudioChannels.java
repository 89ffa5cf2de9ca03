package org.openlines.service.messaging;

import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;
import org.openlines.contracts.Topic;

/**
 * The channels behind {@link ConnectorAudioBus}. Each exists only in a service whose {@code application.properties}
 * gives it a connector.
 */
final class AudioChannels {
    static final String HEARD = "audio-heard";
    static final String AIRED = "audio-aired";
    static final String RETURN = "audio-return";
    static final String SPEECH = "audio-speech";

    /** Carries every audio topic that the service sends to. Its {@code topic} chooses the producer's settings. */
    static final String OUT = "audio-out";

    static final String OUT_CONNECTOR = "mp.messaging.outgoing." + OUT + ".connector";

    private static final String INCOMING = "mp.messaging.incoming.";
    private static final String KAFKA = "smallrye-kafka";

    private AudioChannels() {}

    @Singleton
    @IfBuildProperty(name = INCOMING + HEARD + ".connector", stringValue = KAFKA)
    static class Heard {
        private final ConnectorAudioBus bus;

        Heard(ConnectorAudioBus bus) {
            this.bus = bus;
        }

        @Incoming(HEARD)
        CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
            return bus.deliver(Topic.AUDIO_HEARD, batch);
        }
    }

    @Singleton
    @IfBuildProperty(name = INCOMING + AIRED + ".connector", stringValue = KAFKA)
    static class Aired {
        private final ConnectorAudioBus bus;

        Aired(ConnectorAudioBus bus) {
            this.bus = bus;
        }

        @Incoming(AIRED)
        CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
            return bus.deliver(Topic.AUDIO_AIRED, batch);
        }
    }

    @Singleton
    @IfBuildProperty(name = INCOMING + RETURN + ".connector", stringValue = KAFKA)
    static class Return {
        private final ConnectorAudioBus bus;

        Return(ConnectorAudioBus bus) {
            this.bus = bus;
        }

        @Incoming(RETURN)
        CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
            return bus.deliver(Topic.AUDIO_RETURN, batch);
        }
    }

    /** Speech comes seconds at a time. On an event loop, resampling it would hold up live sound. */
    @Singleton
    @IfBuildProperty(name = INCOMING + SPEECH + ".connector", stringValue = KAFKA)
    static class Speech {
        private final ConnectorAudioBus bus;
        private final ExecutorService thread = Subscription.newHandlerThread(SPEECH);

        Speech(ConnectorAudioBus bus) {
            this.bus = bus;
        }

        @Incoming(SPEECH)
        CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
            return CompletableFuture.supplyAsync(() -> bus.deliver(Topic.AUDIO_SPEECH, batch), thread)
                    .thenCompose(done -> done);
        }

        void stop(@Observes @Priority(Subscriptions.STOPPING) ShutdownEvent stop) {
            thread.shutdownNow();
        }
    }

    @Singleton
    @IfBuildProperty(name = OUT_CONNECTOR, stringValue = KAFKA)
    static class Out {
        /** Held here, since the log manager keeps a logger, and so its filter, only weakly. */
        private final Logger connectorLog = Logger.getLogger("io.smallrye.reactive.messaging.kafka");

        private final Emitter<ProducerRecord<String, byte[]>> emitter;

        Out(
                @Channel(OUT) @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER)
                        Emitter<ProducerRecord<String, byte[]>> emitter) {
            this.emitter = emitter;
        }

        void start(@Observes @Priority(Subscriptions.WIRED) StartupEvent start, ConnectorAudioBus bus) {
            connectorLog.setFilter(line -> !isAboutUnsentAudio(line));
            bus.sendThrough(emitter);
        }

        /** While Kafka is down the connector would log two stack traces a tick. The lost audio is counted instead. */
        private static boolean isAboutUnsentAudio(LogRecord line) {
            Object[] parameters = line.getParameters();
            return line.getThrown() != null
                    && parameters != null
                    && Arrays.asList(parameters).contains(OUT);
        }
    }
}
