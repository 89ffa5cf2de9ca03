package org.openlines.transcription.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.testing.Limit;

class OpenAiContractTest {
    private final Map<String, String> received = new ConcurrentHashMap<>();
    private final Buffer file = Buffer.buffer();
    private final AtomicInteger requests = new AtomicInteger();

    /** Vert.x parses the form, so the client's multipart is checked by code that is not its own. */
    private SttProviderFixture answering(Consumer<HttpServerResponse> answer) {
        return new SttProviderFixture("OPENLINES_STT_URL", "OPENLINES_STT_KEY", request -> {
            request.setExpectMultipart(true).uploadHandler(upload -> {
                received.put(upload.name(), upload.filename() + " " + upload.contentType());
                upload.handler(file::appendBuffer);
            });
            request.endHandler(end -> {
                request.formAttributes().forEach(part -> received.put(part.getKey(), part.getValue()));
                received.put(request.method() + " " + request.path(), request.getHeader("Authorization"));
                answer.accept(request.response());
                requests.incrementAndGet();
            });
        });
    }

    @Test
    void sendsAWavWithTheHintsAndCountsItsSeconds() {
        try (SttProviderFixture providers = answering(response -> response.end("{\"text\":\" Hello, Zoë.\\n\"}"))) {
            assertThat(providers.transcribe(1, 1_500)).isEqualTo("Hello, Zoë.");

            assertThat(received)
                    .isEqualTo(Map.of(
                            "POST /v1/audio/transcriptions", "Bearer " + SttProviderFixture.KEY,
                            "file", "speech.wav audio/wav",
                            "model", "whisper-1",
                            "language", "en",
                            "prompt", "Zoë, Van Dyke.",
                            "response_format", "json"));
            assertThat(file.getString(0, 4)).isEqualTo("RIFF");
            assertThat(file.getIntLE(24)).isEqualTo(16_000);
            assertThat(file.length()).isEqualTo(44 + 48_000);
            await().until(() -> providers.secondsUsed() == 1.5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | {"error":{"message":"Incorrect key secret-key"}} | refused the key
            429 | {"error":{"message":"Slow down"}}                | limiting requests
            500 | {"text":"Internal error"}                        | error 500
            200 | {"error":"failed to read audio"}                 | an error in place
            200 | <html>Sign in</html>                             | no transcript
            """)
    void afterAFailureTheNextProviderHearsThePhraseAndTheHostIsTold(int status, String body, String told) {
        try (SttProviderFixture providers =
                answering(response -> response.setStatusCode(status).end(body))) {
            assertThat(providers.transcribe(1, 500)).isEqualTo(SttProviderFixture.LOCAL_WORDS);
            assertThat(providers.transcribe(2, 500)).isEqualTo(SttProviderFixture.LOCAL_WORDS);

            assertThat(providers.alerts())
                    .singleElement()
                    .asString()
                    .contains(told)
                    .doesNotContain(SttProviderFixture.KEY);
            await().untilAtomic(
                            requests,
                            count -> assertThat(count).as("it is left to rest").isOne());
            assertThat(providers.secondsUsed()).isZero();
        }
    }

    @Test
    void anAnswerThatStallsHalfWayIsGivenUp() {
        try (SttProviderFixture providers =
                answering(response -> response.setChunked(true).write("{\"text\":\"Hel"))) {
            assertThat(providers.transcribe(1, 100)).isEqualTo(SttProviderFixture.LOCAL_WORDS);
            assertThat(providers.alerts()).singleElement().asString().contains("did not answer in time");
        }
    }

    @Test
    void anAnswerThatBreaksOffIsNotUsed() {
        try (SttProviderFixture providers = answering(
                response -> response.setChunked(true).write("{\"text\":\"Hel").onComplete(sent -> response.reset()))) {
            assertThat(providers.transcribe(1, 100)).isEqualTo(SttProviderFixture.LOCAL_WORDS);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, false", "1, true"})
    void anAnswerHasALimit(int over, boolean refused) {
        String text = "a".repeat(Limit.most("A transcription server's answer") - "{\"text\":\"\"}".length() + over);
        try (SttProviderFixture providers = answering(response -> response.end("{\"text\":\"" + text + "\"}"))) {
            assertThat(providers.transcribe(1, 100)).isEqualTo(refused ? SttProviderFixture.LOCAL_WORDS : text);
        }
    }

    @Test
    void aCancelLeavesAVendorsConnectionForTheNextPause() {
        List<HttpServerRequest> asked = new CopyOnWriteArrayList<>();
        try (SttProviderFixture providers = new SttProviderFixture(
                "OPENAI_API_URL", "OPENAI_API_KEY", request -> request.endHandler(end -> asked.add(request)))) {
            var words =
                    providers.recognizer.transcribe(SttProviderFixture.speech(1, 10_000, PhraseAudio.Urgency.ON_AIR));
            await().until(() -> asked.size() == 1);

            words.cancel(false);

            await().during(Duration.ofMillis(300))
                    .until(() -> !asked.get(0).response().closed());
            assertThat(providers.secondsUsed()).isEqualTo(10);
        }
    }

    @Test
    void aCancelHangsUpAndIsNoFailure() {
        AtomicBoolean closed = new AtomicBoolean();
        try (SttProviderFixture providers = answering(response -> response.closeHandler(gone -> closed.set(true)))) {
            var words =
                    providers.recognizer.transcribe(SttProviderFixture.speech(1, 10_000, PhraseAudio.Urgency.ON_AIR));
            await().until(() -> requests.get() == 1);

            words.cancel(false);

            await().untilTrue(closed);
            assertThat(providers.alerts()).isEmpty();
        }
    }
}
