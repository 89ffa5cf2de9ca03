package org.openlines.transcription.recognition;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.providers.Failover;
import org.openlines.providers.HttpClients;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderFailure;
import org.openlines.transcription.config.TranscriptionConfig;

/** Gives each leg a recognizer that fails over: a phrase that one provider fails goes to the next. */
public final class RecognizerFactory {
    private static final String DEEPGRAM = "deepgram";

    private final HttpClient http = HttpClients.create(Duration.ofSeconds(2));
    private final ProviderChain chain;
    private final Recognizer local;
    private final Publisher publisher;

    public RecognizerFactory(ProviderChain chain, Recognizer local, Publisher publisher) {
        this.chain = chain;
        this.local = local;
        this.publisher = publisher;
    }

    /** Every provider as the settings give it, in the default order. */
    public static List<Provider> known(TranscriptionConfig config, Settings settings) {
        return List.of(
                Provider.server("server", "The transcription server", settings, "OPENLINES_STT", "whisper-1"),
                Provider.vendor(DEEPGRAM, "Deepgram", settings, "DEEPGRAM", "https://api.deepgram.com/v1", "nova-3"),
                Provider.vendor(
                        "openai", "OpenAI", settings, "OPENAI", "https://api.openai.com/v1", "gpt-4o-mini-transcribe"),
                Provider.local("whisper", "Whisper", config.whisperModel()));
    }

    public Recognizer forLeg(String leg) {
        return new FailoverRecognizer(leg);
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

    private final class FailoverRecognizer implements Recognizer {
        private final Map<Provider, Recognizer> opened = new ConcurrentHashMap<>();
        private final String leg;

        FailoverRecognizer(String leg) {
            this.leg = leg;
        }

        @Override
        public void follow(long phrase, int offset, short[] audio, RecognitionHints hints) {
            recognizer(chain.candidates(null).get(0)).follow(phrase, offset, audio, hints);
        }

        @Override
        public CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
            return new Failover(chain, chain.candidates(null))
                    .callAsync(provider -> recognizer(provider).transcribe(speech));
        }

        @Override
        public void close() {
            opened.values().forEach(Recognizer::close);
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
