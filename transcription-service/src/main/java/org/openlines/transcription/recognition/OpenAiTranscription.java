package org.openlines.transcription.recognition;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.openlines.audio.Wav;
import org.openlines.contracts.Json;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;

/** {@code POST /audio/transcriptions}, with only the parts that every compatible server takes. */
final class OpenAiTranscription implements Recognizer {
    static final int MAX_ANSWER_BYTES = 1 << 16;

    private final HttpClient http;
    private final Provider provider;
    private final DoubleConsumer secondsUsed;

    OpenAiTranscription(HttpClient http, Provider provider, DoubleConsumer secondsUsed) {
        this.http = http;
        this.provider = provider;
        this.secondsUsed = secondsUsed;
    }

    @Override
    public CompletableFuture<RecognitionResult> transcribe(PhraseAudio speech) {
        String boundary = UUID.randomUUID().toString();
        HttpRequest.Builder request = HttpRequest.newBuilder(provider.at("/audio/transcriptions"))
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.ofByteArray(form(speech, boundary)));
        if (provider.key() != null) {
            request.header("Authorization", "Bearer " + provider.key());
        }
        var exchange = http.sendAsync(
                request.build(), head -> HttpResponse.BodySubscribers.fromSubscriber(new Answer(), Answer::bytes));
        // A future that was derived from the exchange would pass a cancel on to it.
        CompletableFuture<RecognitionResult> words = new CompletableFuture<RecognitionResult>()
                .orTimeout(speech.deadline().toMillis(), TimeUnit.MILLISECONDS);
        FutureCallbacks.onEnd(exchange.thenApply(OpenAiTranscription::read), (heard, failure) -> {
            if (failure == null) {
                words.complete(heard);
            } else {
                words.completeExceptionally(failure);
            }
        });
        FutureCallbacks.onEnd(words, (heard, failure) -> {
            // Hanging up on a vendor would save nothing, and cost the next pause a new connection.
            if (words.isCancelled() && provider.kind() == Provider.Kind.VENDOR) {
                CompletableFuture.delayedExecutor(speech.deadline().toMillis(), TimeUnit.MILLISECONDS)
                        .execute(() -> exchange.cancel(true));
            } else {
                exchange.cancel(true);
            }
            // A request that was given up has mostly been worked on, and is billed.
            if (failure == null || words.isCancelled()) {
                secondsUsed.accept(speech.seconds());
            }
        });
        return words;
    }

    private static RecognitionResult read(HttpResponse<byte[]> response) {
        if (response.statusCode() != 200) {
            throw ProviderFailure.ofStatus(
                    response.statusCode(),
                    response.headers().firstValue("Retry-After").orElse(null));
        }
        JsonNode answer;
        try {
            answer = Json.read(response.body(), JsonNode.class);
        } catch (IllegalArgumentException e) {
            throw new ProviderFailure("sent an answer that is no transcript", null);
        }
        if (answer.hasNonNull("error") || !answer.path("text").isTextual()) {
            throw new ProviderFailure("sent an error in place of a transcript", null);
        }
        return RecognitionResult.of(answer.path("text").asText());
    }

    private byte[] form(PhraseAudio speech, String boundary) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("model", provider.model());
        parts.put("response_format", "json");
        parts.put("language", Objects.requireNonNullElse(speech.hints().language(), ""));
        parts.put("prompt", speech.hints().prompt());
        parts.values().removeIf(String::isEmpty);
        String opening = "--" + boundary + "\r\nContent-Disposition: form-data; name=";
        StringBuilder head = new StringBuilder();
        parts.forEach((name, value) -> head.append(opening + '"' + name + "\"\r\n\r\n" + value + "\r\n"));
        head.append(opening).append("\"file\"; filename=\"speech.wav\"\r\nContent-Type: audio/wav\r\n\r\n");
        ByteArrayOutputStream body = new ByteArrayOutputStream(2 * speech.audio().length + 2048);
        body.writeBytes(head.toString().getBytes(StandardCharsets.UTF_8));
        body.writeBytes(Wav.of(speech.audio(), PhraseAudio.RATE, 1));
        body.writeBytes(("\r\n--" + boundary + "--\r\n").getBytes(StandardCharsets.UTF_8));
        return body.toByteArray();
    }

    /** Keeps the start of an answer, so that an endless one costs no memory and fails as broken JSON. */
    private static final class Answer implements Flow.Subscriber<List<ByteBuffer>> {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

        byte[] bytes() {
            return kept.toByteArray();
        }

        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                byte[] piece = new byte[Math.min(buffer.remaining(), MAX_ANSWER_BYTES - kept.size())];
                buffer.get(piece);
                kept.writeBytes(piece);
            }
        }

        @Override
        public void onError(Throwable failure) {}

        @Override
        public void onComplete() {}
    }
}
