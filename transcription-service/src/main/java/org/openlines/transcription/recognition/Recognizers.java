package org.openlines.transcription.recognition;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.service.providers.Provider;
import org.openlines.service.providers.ProviderChain;
import org.openlines.service.providers.ProviderFailure;

/** Gives each leg a recognizer that asks the providers in their order, so a phrase that one fails goes to the next. */
public final class Recognizers {
    private static final String DEEPGRAM = "deepgram";

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(2))
            .build();
    private final ProviderChain chain;
    private final Recognizer local;
    private final Publisher publisher;

    public Recognizers(ProviderChain chain, Recognizer local, Publisher publisher) {
        this.chain = chain;
        this.local = local;
        this.publisher = publisher;
    }

    /** Every provider as the settings give it, in the default order. */
    public static List<Provider> known(Settings settings) {
        return List.of(
                Provider.server("server", "The transcription server", settings, "OPENLINES_STT", "whisper-1"),
                Provider.vendor(DEEPGRAM, "Deepgram", settings, "DEEPGRAM", "https://api.deepgram.com/v1", "nova-3"),
                Provider.vendor(
                        "openai", "OpenAI", settings, "OPENAI", "https://api.openai.com/v1", "gpt-4o-mini-transcribe"),
                Provider.local(
                        "whisper",
                        "Whisper",
                        settings.text("OPENLINES_WHISPER_MODEL").orElse("base")));
    }

    public Recognizer forLeg(String leg) {
        return new Fallback(leg);
    }

    /** One provider alone. */
    Recognizer open(Provider provider, DoubleConsumer secondsUsed) {
        if (provider.kind() == Provider.Kind.LOCAL) {
            return local;
        }
        if (provider.key() != null && !provider.key().matches("[ -~]+")) {
            // The HTTP client would refuse it, with the key in its message.
            return speech -> CompletableFuture.failedFuture(
                    new ProviderFailure("has a key with a character that no key has", null));
        }
        return provider.id().equals(DEEPGRAM)
                ? new DeepgramLive(http, provider, secondsUsed)
                : new OpenAiTranscription(http, provider, secondsUsed);
    }

    private final class Fallback implements Recognizer {
        private final Map<Provider, Recognizer> opened = new ConcurrentHashMap<>();
        private final String leg;

        Fallback(String leg) {
            this.leg = leg;
        }

        @Override
        public void follow(long phrase, int offset, short[] audio, Hints hints) {
            recognizer(chain.candidates(null).get(0)).follow(phrase, offset, audio, hints);
        }

        @Override
        public CompletableFuture<Words> transcribe(Speech speech) {
            CompletableFuture<Words> words = new CompletableFuture<>();
            ask(chain.candidates(null).iterator(), speech, words);
            return words;
        }

        @Override
        public void close() {
            opened.values().forEach(Recognizer::close);
        }

        private void ask(Iterator<Provider> providers, Speech speech, CompletableFuture<Words> words) {
            Provider provider = providers.next();
            CompletableFuture<Words> attempt = recognizer(provider).transcribe(speech);
            Futures.onCancel(words, () -> attempt.cancel(false));
            Futures.onEnd(attempt, (heard, failure) -> {
                if (failure == null) {
                    words.complete(heard);
                    chain.succeeded(provider);
                } else if (!words.isDone()) {
                    chain.failed(provider, ProviderFailure.of(failure));
                    if (providers.hasNext()) {
                        ask(providers, speech, words);
                    } else {
                        words.completeExceptionally(failure);
                    }
                }
            });
        }

        private Recognizer recognizer(Provider provider) {
            return opened.computeIfAbsent(
                    provider,
                    any -> open(
                            provider,
                            seconds -> publisher.publish(new StudioEvent.ProviderUsed(
                                    leg, provider.id(), provider.model(), StudioEvent.Unit.SECONDS, seconds))));
        }
    }
}
