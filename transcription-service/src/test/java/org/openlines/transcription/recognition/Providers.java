package org.openlines.transcription.recognition;

import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Message;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.Publisher;
import org.openlines.messaging.StateView;
import org.openlines.service.providers.ProviderChain;
import org.openlines.service.providers.ProviderChoices;

/** The real chain and clients, with one provider pointed at a stand-in on loopback and a local engine behind it. */
final class Providers implements Publisher, ProviderChoices.Store, AutoCloseable {
    static final String KEY = "secret-key";
    static final String LOCAL_WORDS = "From the local engine.";
    static final Hints HINTS = new Hints("en", List.of("Zoë", "Van Dyke"));
    private static final Vertx VERTX = Vertx.vertx();

    final List<Message> sent = new CopyOnWriteArrayList<>();
    final Recognizer recognizer;
    private final HttpServer server;

    Providers(String urlSetting, String keySetting, Handler<HttpServerRequest> standIn) {
        server = VERTX.createHttpServer()
                .requestHandler(standIn)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
        Settings settings =
                new Settings(Map.of(urlSetting, "http://127.0.0.1:" + server.actualPort() + "/v1", keySetting, KEY));
        ProviderChain chain = new ProviderChain(
                "stt", Recognizers.known(settings), this, new Alerts(this, new StateView()), InstantSource.system());
        recognizer = new Recognizers(chain, speech -> CompletableFuture.completedFuture(Words.of(LOCAL_WORDS)), this)
                .forLeg("CA1");
    }

    static Speech speech(long phrase, int millis, Speech.Urgency urgency) {
        return new Speech(phrase, new short[millis * Speech.RATE / 1000], HINTS, "", urgency);
    }

    String transcribe(long phrase, int millis) {
        return recognizer
                .transcribe(speech(phrase, millis, Speech.Urgency.ON_AIR))
                .orTimeout(20, TimeUnit.SECONDS)
                .join()
                .text();
    }

    List<String> alerts() {
        return sent.stream()
                .filter(Alert.class::isInstance)
                .map(alert -> ((Alert) alert).message())
                .toList();
    }

    double secondsUsed() {
        return sent.stream()
                .filter(StudioEvent.ProviderUsed.class::isInstance)
                .mapToDouble(used -> ((StudioEvent.ProviderUsed) used).amount())
                .sum();
    }

    @Override
    public CompletableFuture<Void> submit(Message message) {
        sent.add(message);
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public CompletableFuture<Void> submitRemoval(String stateKey) {
        return CompletableFuture.completedFuture(null);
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
