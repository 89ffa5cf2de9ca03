package org.openlines.tts.speech;

import java.io.IOException;
import java.util.function.Supplier;
import org.openlines.contracts.StudioEvent;
import org.openlines.contracts.Voice;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderChain;
import org.openlines.service.providers.ProviderFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks text with the first provider that can. Safe from any thread. */
public final class Speaker {
    /**
     * @param leg whom the cost is counted for
     * @param text as it is to be said: see {@link org.openlines.tts.wording.SpokenForm}
     */
    public record Request(String leg, String text, Voice voice, Urgency urgency) {}

    private static final Logger LOG = LoggerFactory.getLogger(Speaker.class);

    private final ProviderChain chain;
    private final Catalog catalog;
    private final Publisher publisher;

    public Speaker(ProviderChain chain, Catalog catalog, Publisher publisher) {
        this.chain = chain;
        this.catalog = catalog;
        this.publisher = publisher;
    }

    /** The provider that would be asked first. */
    public Provider first(Voice voice) {
        return chain.candidates(Catalog.providerOf(voice)).get(0);
    }

    /**
     * After a failure in mid-sentence the next provider says the whole text again: a few words twice are better than
     * half a sentence lost. Returns who spoke it, and throws the last {@link ProviderFailure} if nobody could.
     *
     * @param outputs gives the output for each attempt
     */
    public Provider speak(Request request, Supplier<Synthesizer.Output> outputs) throws InterruptedException {
        ProviderFailure last = new ProviderFailure("is not set up", null);
        for (Provider provider : chain.candidates(Catalog.providerOf(request.voice()))) {
            try {
                speakWith(provider, request, outputs.get());
                chain.succeeded(provider);
                return provider;
            } catch (ProviderFailure e) {
                LOG.warn("{} {}", provider.name(), e.getMessage());
                chain.failed(provider, e);
                last = e;
            }
        }
        throw last;
    }

    /** With this provider alone. */
    public void speakWith(Provider provider, Request request, Synthesizer.Output output) throws InterruptedException {
        var job = new Synthesizer.Job(
                request.text(),
                catalog.choose(provider, request.voice()),
                request.voice().variant(),
                request.urgency());
        Onset onset = new Onset(output);
        boolean local = provider.kind() == Provider.Kind.LOCAL;
        try {
            catalog.synthesizer(provider).speak(provider, job, onset);
            if (!onset.received() && !local) {
                throw new ProviderFailure("answered without any sound", null);
            }
        } catch (IOException | RuntimeException e) {
            throw ProviderFailure.of(e);
        } finally {
            if (onset.received() && !local) {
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
