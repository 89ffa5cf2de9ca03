package org.openlines.transcription.recognition;

import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.servicetesting.TestSettings;
import org.openlines.transcription.config.TranscriptionConfig;

/** The real chain and clients, with one provider pointed at a stand-in on loopback and a local engine behind it. */
final class SttProviderFixture implements ProviderChoices.Store, AutoCloseable {
    static final String KEY = "secret-key";
    static final String LOCAL_WORDS = "From the local engine.";
    static final RecognitionHints HINTS = new RecognitionHints("en", List.of("Zoë", "Van Dyke"));
    private static final Vertx VERTX = Vertx.vertx();

    final FakePublisher publisher = new FakePublisher();
    final Recognizer recognizer;
    private final HttpServer server;

    SttProviderFixture(String urlSetting, String keySetting, Handler<HttpServerRequest> standIn) {
        server = VERTX.createHttpServer()
                .requestHandler(standIn)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        Settings settings =
                new Settings(Map.of(urlSetting, "http://127.0.0.1:" + server.actualPort() + "/v1", keySetting, KEY));
        ProviderChain chain = new ProviderChain(
                "stt",
                RecognizerFactory.known(TestSettings.mapping(TranscriptionConfig.class, Map.of()), settings),
                this,
                publisher.alerts(),
                InstantSource.system());
        recognizer = new RecognizerFactory(
                        chain,
                        speech -> CompletableFuture.completedFuture(RecognitionResult.of(LOCAL_WORDS)),
                        publisher)
                .forLeg("CA1");
    }

    static PhraseAudio speech(long phrase, int millis, PhraseAudio.Urgency urgency) {
        return new PhraseAudio(phrase, new short[millis * PhraseAudio.RATE / 1000], HINTS, "", urgency);
    }

    String transcribe(long phrase, int millis) {
        return recognizer
                .transcribe(speech(phrase, millis, PhraseAudio.Urgency.ON_AIR))
                .orTimeout(20, TimeUnit.SECONDS)
                .join()
                .text();
    }

    List<String> alerts() {
        return publisher.sent(Alert.class).stream().map(Alert::message).toList();
    }

    double secondsUsed() {
        return publisher.sent(StudioEvent.ProviderUsed.class).stream()
                .mapToDouble(StudioEvent.ProviderUsed::amount)
                .sum();
    }

    @Override
    public ProviderChoices load() {
        return ProviderChoices.NONE;
    }

    @Override
    public void save(ProviderChoices choices) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {
        recognizer.close();
        server.close();
    }
}
