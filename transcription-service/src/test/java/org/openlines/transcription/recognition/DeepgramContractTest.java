package org.openlines.transcription.recognition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.ServerWebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openlines.testing.Limit;

class DeepgramContractTest {
    private static final int BYTES_PER_SECOND = 32_000;

    private final List<String> controls = new CopyOnWriteArrayList<>();
    private final List<HttpServerRequest> upgrades = new CopyOnWriteArrayList<>();
    private final AtomicInteger bytes = new AtomicInteger();
    private volatile ServerWebSocket socket;
    private double finalUntil;

    private SttProviderFixture onFinalize(Runnable reply) {
        return new SttProviderFixture(
                "DEEPGRAM_API_URL",
                "DEEPGRAM_API_KEY",
                request -> request.toWebSocket().onSuccess(opened -> {
                    socket = opened;
                    upgrades.add(request);
                    opened.binaryMessageHandler(audio -> bytes.addAndGet(audio.length()));
                    opened.textMessageHandler(control -> {
                        controls.add(control);
                        if (control.equals("{\"type\":\"Finalize\"}")) {
                            reply.run();
                        }
                    });
                }));
    }

    private double received() {
        return (double) bytes.get() / BYTES_PER_SECOND;
    }

    private void result(String text, double until, boolean isFinal, boolean fromFinalize) {
        socket.writeTextMessage("""
                {"type":"Results","channel_index":[0,1],"start":%s,"duration":%s,"is_final":%s,"speech_final":false,
                 "from_finalize":%s,"channel":{"alternatives":[{"transcript":"%s","confidence":0.98,"words":[]}]}}""".formatted(finalUntil, until - finalUntil, isFinal, fromFinalize, text));
        finalUntil = isFinal ? until : finalUntil;
    }

    @Test
    void speechIsSentOnceAsItIsSpokenAndFinalsAreJoinedByPhrase() {
        List<String> replies = new ArrayList<>(List.of("Hello there.", "How are you?", "Goodbye."));
        try (SttProviderFixture providers = onFinalize(() -> {
            socket.writeTextMessage("{\"type\":\"SpeechStarted\",\"channel\":[0,1],\"timestamp\":0.1}");
            result("a guess", received(), false, false);
            result(replies.remove(0), received(), true, true);
        })) {
            providers.recognizer.follow(1, 0, new short[8_000], SttProviderFixture.HINTS);
            await().until(() -> received() == 0.5);

            assertThat(providers.transcribe(1, 1_000)).isEqualTo("Hello there.");
            assertThat(providers.transcribe(1, 2_000)).isEqualTo("Hello there. How are you?");
            assertThat(providers.transcribe(2, 500)).isEqualTo("Goodbye.");

            assertThat(received()).isEqualTo(2.5);
            assertThat(providers.secondsUsed()).isEqualTo(2.5);
            assertThat(upgrades).singleElement().satisfies(request -> {
                assertThat(request.getHeader("Authorization")).isEqualTo("Token " + SttProviderFixture.KEY);
                assertThat(request.uri())
                        .startsWith("/v1/listen?")
                        .contains("encoding=linear16", "sample_rate=16000", "model=nova-3", "language=en");
                assertThat(request.params().getAll("keyterm")).containsExactly("Zoë", "Van Dyke");
            });
            providers.recognizer.close();
            await().until(() -> controls.contains("{\"type\":\"CloseStream\"}"));
        }
    }

    @Test
    void aFinalizeNeedsNoReplyWhenOnlyThePauseIsLeft() {
        try (SttProviderFixture providers = onFinalize(() -> result("Yes.", received() - 0.2, true, false))) {
            assertThat(providers.transcribe(1, 800)).isEqualTo("Yes.");
        }
    }

    @Test
    void provisionalTextComesFromInterimResults() {
        try (SttProviderFixture providers = onFinalize(() -> {
            result("First this.", received(), true, true);
            result("and then", received() + 1, false, false);
        })) {
            providers.transcribe(1, 1_000);

            await().until(() -> providers
                    .recognizer
                    .transcribe(SttProviderFixture.speech(1, 2_000, PhraseAudio.Urgency.PROVISIONAL))
                    .join()
                    .text()
                    .equals("First this. and then"));
        }
    }

    @Test
    void theReplyToACancelledPhraseIsNotTakenForTheNext() {
        try (SttProviderFixture providers = onFinalize(() -> {
            if (controls.size() == 2) {
                result("Old words.", 1, true, true);
                result("New words.", 2, true, true);
            }
        })) {
            providers
                    .recognizer
                    .transcribe(SttProviderFixture.speech(1, 1_000, PhraseAudio.Urgency.ON_AIR))
                    .cancel(false);

            assertThat(providers.transcribe(2, 1_000)).isEqualTo("New words.");
            assertThat(providers.alerts()).isEmpty();
        }
    }

    @Test
    void aSocketThatClosedBetweenTurnsIsOpenedAgain() {
        try (SttProviderFixture providers = onFinalize(() -> result("Hello.", received(), true, true))) {
            providers.transcribe(1, 500);
            socket.close((short) 1011, "net0001")
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
            await().until(socket::isClosed);
            bytes.set(0);
            finalUntil = 0;

            assertThat(providers.transcribe(2, 500)).isEqualTo("Hello.");
            assertThat(upgrades).hasSize(2);
        }
    }

    @ParameterizedTest
    @CsvSource({"401, refused the key", "429, limiting requests"})
    void aRefusedUpgradeFallsBack(int status, String told) {
        try (SttProviderFixture providers = new SttProviderFixture(
                "DEEPGRAM_API_URL",
                "DEEPGRAM_API_KEY",
                request -> request.response().setStatusCode(status).end("{\"err_code\":\"NO\"}"))) {
            assertFallsBack(providers, told);
        }
    }

    @Test
    void aStallFallsBack() {
        try (SttProviderFixture providers = onFinalize(() -> {})) {
            assertFallsBack(providers, "did not answer in time");
        }
    }

    @Test
    void aCloseInMidPhraseGivesTheWholePhraseToTheNextProvider() {
        try (SttProviderFixture providers = onFinalize(() -> {
            result("Half of", 0.1, true, false);
            socket.close((short) 1011, "NET-0000");
        })) {
            assertFallsBack(providers, "closed the connection (1011)");
        }
    }

    @Test
    void whatIsNoJsonFallsBack() {
        try (SttProviderFixture providers = onFinalize(() -> socket.writeTextMessage("Bad gateway"))) {
            assertFallsBack(providers, "no transcript");
        }
    }

    @Test
    void theLargestMessageIsReadAndALargerOneFallsBack() {
        AtomicInteger size = new AtomicInteger(Limit.most("A message from Deepgram"));
        try (SttProviderFixture providers = onFinalize(() -> {
            String metadata = "{\"type\":\"Metadata\"}";
            socket.writeTextMessage(" ".repeat(size.get() - metadata.length()) + metadata);
            result("Hello.", received(), true, true);
        })) {
            assertThat(providers.transcribe(1, 2_000)).isEqualTo("Hello.");
            assertThat(providers.alerts()).isEmpty();

            size.incrementAndGet();
            assertThat(providers.transcribe(2, 2_000)).isEqualTo(SttProviderFixture.LOCAL_WORDS);
            assertThat(providers.alerts()).singleElement().asString().contains("Deepgram", "no transcript");
        }
    }

    private static void assertFallsBack(SttProviderFixture providers, String told) {
        assertThat(providers.transcribe(1, 600)).isEqualTo(SttProviderFixture.LOCAL_WORDS);
        assertThat(providers.alerts()).singleElement().asString().contains("Deepgram", told);
    }
}
