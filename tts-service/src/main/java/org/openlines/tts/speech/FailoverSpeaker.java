package org.openlines.tts.speech;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Failover;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks text with the first provider that can. Safe from any thread. */
public final class FailoverSpeaker {
    /**
     * @param leg whom the cost is counted for
     * @param text as it is to be said: see {@link org.openlines.tts.text.TextNormalizer}
     */
    public record Request(String leg, String text, Voice voice, SynthesisPriority priority) {}

    private static final Logger LOG = LoggerFactory.getLogger(FailoverSpeaker.class);

    private final ProviderChain chain;
    private final VoiceCatalog catalog;
    private final Publisher publisher;

    public FailoverSpeaker(ProviderChain chain, VoiceCatalog catalog, Publisher publisher) {
        this.chain = chain;
        this.catalog = catalog;
        this.publisher = publisher;
    }

    /** The provider that would be asked first. */
    public Provider first(Voice voice) {
        return chain.candidates(VoiceCatalog.providerOf(voice)).get(0);
    }

    /**
     * After a failure in mid-sentence the next provider says the whole text again: a few words twice are better than
     * half a sentence lost. Returns who spoke it, and throws the last {@link ProviderFailure} if nobody could.
     *
     * @param outputs gives the output for each attempt
     */
    public Provider speak(Request request, Supplier<Synthesizer.Output> outputs) throws InterruptedException {
        List<Provider> candidates = chain.candidates(VoiceCatalog.providerOf(request.voice()));
        return new Failover(chain, candidates).call(provider -> {
            try {
                speakWith(provider, request, outputs.get());
                return provider;
            } catch (ProviderFailure e) {
                LOG.warn("{} {}", provider.name(), e.getMessage());
                throw e;
            }
        });
    }

    /** With this provider alone. */
    public void speakWith(Provider provider, Request request, Synthesizer.Output output) throws InterruptedException {
        var job = new Synthesizer.Job(
                request.text(),
                catalog.choose(provider, request.voice()),
                request.voice().variant(),
                request.priority());
        LeadingSilenceTrimmer trimmer = new LeadingSilenceTrimmer(output);
        boolean local = provider.kind() == Provider.Kind.LOCAL;
        try {
            catalog.synthesizer(provider).speak(provider, job, trimmer);
            if (!trimmer.received() && !local) {
                throw new ProviderFailure("answered without any sound", null);
            }
        } catch (IOException | RuntimeException e) {
            throw ProviderFailure.of(e);
        } finally {
            if (trimmer.received() && !local) {
                publisher.publish(new StudioEvent.ProviderUsed(
                        request.leg(),
                        provider.id(),
                        provider.model(),
                        StudioEvent.Unit.CHARACTERS,
                        request.text().length()));
            }
        }
    }
}
