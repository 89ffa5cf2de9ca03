package org.openlines.tts.voices;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Topic;
import org.openlines.messaging.Bus;
import org.openlines.messaging.Interest;
import org.openlines.messaging.Pace;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderChain;
import org.openlines.tts.speech.Catalog;

/** Follows what the host sets on any replica, and asks for a new provider's voices before they are needed. */
@Singleton
public class ProviderChanges {
    void follow(@Observes StartupEvent start, ProviderChain chain, Catalog catalog, Bus bus) {
        fetchVoices(chain, catalog);
        bus.subscribe(Topic.EVENTS, Interest.in(StudioEvent.Changed.class).at(Pace.BACKGROUND), envelope -> {
            if (envelope.message() instanceof StudioEvent.Changed changed
                    && changed.path().equals(chain.path())) {
                chain.reload();
                fetchVoices(chain, catalog);
                bus.publish(new StudioEvent.Changed(VoiceResource.PATH));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the catalog keeps the answers
    private static void fetchVoices(ProviderChain chain, Catalog catalog) {
        for (Provider provider : chain.candidates(null)) {
            catalog.voices(provider);
        }
    }
}
