package org.openlines.tts;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Settings;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderChain;
import org.openlines.service.providers.ProviderChoices;
import org.openlines.tts.hosted.HostedProviders;
import org.openlines.tts.piper.Piper;
import org.openlines.tts.prompts.Prompts;
import org.openlines.tts.prompts.SoundCache;
import org.openlines.tts.pronunciations.Pronunciations;
import org.openlines.tts.speech.Catalog;
import org.openlines.tts.speech.Speaker;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.Threads;
import org.openlines.tts.storage.JsonFile;
import org.openlines.tts.wording.SpokenForm;

/** Puts the service together. */
@Singleton
public class Wiring {
    private final Path folder;
    private final ShowLanguage language;
    private final InstantSource clock;

    private final Map<Provider, Synthesizer> providers;

    Wiring(Settings settings, ShowLanguage language, Synthesizer local, InstantSource clock) {
        this.clock = clock;
        folder = settings.dataDir().resolve("tts");
        this.language = language;

        providers = HostedProviders.of(settings, language);
        providers.put(Provider.local(Piper.ID, "Piper", "piper"), local);
    }

    /** Loads the local voices and the rules for numbers before the rest, which waits for Kafka. */
    void warm(@Observes @Priority(10) StartupEvent start, SpokenForm spokenForm) {
        spokenForm.of("$1.50 at 2:30", Voice.ANNOUNCER);
    }

    @Produces
    @Singleton
    Pronunciations pronunciations() {
        return new Pronunciations(folder.resolve("pronunciations.json"));
    }

    @Produces
    @Singleton
    SpokenForm spokenForm(Pronunciations pronunciations) {
        return new SpokenForm(pronunciations::byWord, language);
    }

    @Produces
    @Singleton
    ProviderChain chain(Alerts alerts) {
        var file = new JsonFile<>(folder.resolve("providers.json"), ProviderChoices.class, ProviderChoices.NONE);
        ProviderChoices.Store store = new ProviderChoices.Store() {
            @Override
            public ProviderChoices load() {
                return file.get();
            }

            @Override
            public void save(ProviderChoices choices) {
                file.set(choices);
            }
        };
        return new ProviderChain("tts", List.copyOf(providers.keySet()), store, alerts, clock);
    }

    @Produces
    @Singleton
    Catalog catalog() {
        Map<String, Synthesizer> byId = new HashMap<>();
        providers.forEach((provider, synthesizer) -> byId.put(provider.id(), synthesizer));
        return new Catalog(byId, Threads.queued(providers.size(), 64, "voices"), clock);
    }

    @Produces
    @Singleton
    Speaker speaker(ProviderChain chain, Catalog catalog, Publisher publisher) {
        return new Speaker(chain, catalog, publisher);
    }

    @Produces
    @Singleton
    SoundCache cache() {
        return new SoundCache(folder.resolve("cache"), clock);
    }

    @Produces
    @Singleton
    Prompts prompts(Speaker speaker, SpokenForm spokenForm, SoundCache cache) {
        return new Prompts(speaker, spokenForm, cache, Prompts.newThreads(), clock);
    }
}
