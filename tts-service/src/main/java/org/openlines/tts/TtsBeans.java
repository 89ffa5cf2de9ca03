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
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.service.config.StudioConfig;
import org.openlines.settings.SharedJsonFile;
import org.openlines.tts.config.TtsConfig;
import org.openlines.tts.hosted.HostedProviders;
import org.openlines.tts.piper.Piper;
import org.openlines.tts.prompts.PromptDiskCache;
import org.openlines.tts.prompts.PromptRenderer;
import org.openlines.tts.pronunciations.StudioPronunciations;
import org.openlines.tts.speech.FailoverSpeaker;
import org.openlines.tts.speech.Synthesizer;
import org.openlines.tts.speech.TtsThreadPools;
import org.openlines.tts.speech.VoiceCatalog;
import org.openlines.tts.text.TextNormalizer;

/** Produces the beans that are plain classes, and gives each its place in the data folder. */
@Singleton
public class TtsBeans {
    private final Path folder;
    private final ShowLanguage language;
    private final InstantSource clock;

    private final Map<Provider, Synthesizer> providers;

    TtsBeans(
            StudioConfig studio,
            TtsConfig config,
            Settings settings,
            ShowLanguage language,
            Synthesizer local,
            InstantSource clock) {
        this.clock = clock;
        folder = studio.dataDir().resolve("tts");
        this.language = language;

        providers = HostedProviders.of(config, settings, language);
        providers.put(Provider.local(Piper.ID, "Piper", "piper"), local);
    }

    /** Loads the local voices and the number rules ahead of the other start-up observers, which wait for Kafka. */
    void warm(@Observes @Priority(10) StartupEvent start, TextNormalizer normalizer) {
        normalizer.of("$1.50 at 2:30", Voice.ANNOUNCER);
    }

    @Produces
    @Singleton
    StudioPronunciations pronunciations() {
        return new StudioPronunciations(folder.resolve("pronunciations.json"));
    }

    @Produces
    @Singleton
    TextNormalizer normalizer(StudioPronunciations pronunciations) {
        return new TextNormalizer(pronunciations::byWord, language);
    }

    @Produces
    @Singleton
    ProviderChain chain(Alerts alerts) {
        var store =
                ProviderChoices.Store.of(new SharedJsonFile<>(folder.resolve("providers.json"), ProviderChoices.class));
        return new ProviderChain("tts", List.copyOf(providers.keySet()), store, alerts, clock);
    }

    @Produces
    @Singleton
    VoiceCatalog catalog() {
        Map<String, Synthesizer> byId = new HashMap<>();
        providers.forEach((provider, synthesizer) -> byId.put(provider.id(), synthesizer));
        return new VoiceCatalog(byId, TtsThreadPools.queued(providers.size(), 64, "voices"), clock);
    }

    @Produces
    @Singleton
    FailoverSpeaker speaker(ProviderChain chain, VoiceCatalog catalog, Publisher publisher) {
        return new FailoverSpeaker(chain, catalog, publisher);
    }

    @Produces
    @Singleton
    PromptDiskCache cache() {
        return new PromptDiskCache(folder.resolve("cache"), clock);
    }

    @Produces
    @Singleton
    PromptRenderer prompts(FailoverSpeaker speaker, TextNormalizer normalizer, PromptDiskCache cache) {
        return new PromptRenderer(speaker, normalizer, cache, PromptRenderer.newThreads(), clock);
    }
}
