package org.openlines.tts.voices;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.reactive.messaging.kafka.KafkaRecordBatch;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.service.messaging.Subscription;
import org.openlines.service.messaging.Subscriptions;
import org.openlines.tts.speech.VoiceCatalog;

/** Reloads the provider settings when any replica changes them, and prefetches the lists of voices. */
@Singleton
public class TtsProviderChanges {
    private static final String CHANNEL = "provider-changes";

    private final ProviderChain chain;
    private final VoiceCatalog catalog;
    private final Publisher publisher;
    private final Subscription changes;

    TtsProviderChanges(ProviderChain chain, VoiceCatalog catalog, Publisher publisher, Subscriptions subscriptions) {
        this.chain = chain;
        this.catalog = catalog;
        this.publisher = publisher;
        changes =
                subscriptions.to(CHANNEL, Interest.in(StudioEvent.Changed.class).at(Pace.BACKGROUND));
    }

    void follow(@Observes StartupEvent start) {
        fetchVoices();
        changes.open();
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(KafkaRecordBatch<String, byte[]> batch) {
        return changes.deliver(batch, envelope -> {
            if (envelope.message() instanceof StudioEvent.Changed changed
                    && changed.path().equals(chain.path())) {
                chain.reload();
                fetchVoices();
                publisher.publish(new StudioEvent.Changed(VoiceResource.PATH));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the catalog keeps the answers
    private void fetchVoices() {
        for (Provider provider : chain.candidates(null)) {
            catalog.voices(provider);
        }
    }
}
