package org.openlines.tts.hosted;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import org.openlines.contracts.Json;
import org.openlines.providers.HttpClients;
import org.openlines.providers.ProviderFailure;
import org.openlines.tts.speech.Synthesizer;

/** HTTP to providers, on connections that stay open between sentences. */
public final class TtsHttpClient {
    private static final int MAX_JSON_BYTES = 8 << 20;

    /** Lazy holder: setting up TLS would take a good part of the start-up time. */
    private static final class Shared {
        static final HttpClient CLIENT = HttpClients.create(Duration.ofSeconds(5));
    }

    private final Duration wait;

    /** @param wait for the first sound, and then for each next one */
    public TtsHttpClient(Duration wait) {
        this.wait = wait;
    }

    static HttpClient client() {
        return Shared.CLIENT;
    }

    static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    StallDeadline deadline() {
        return new StallDeadline(wait);
    }

    void postForSound(URI url, Map<String, String> headers, Object body, Synthesizer.Output output)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = request(url, headers)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        PcmStream sound = new PcmStream(output);
        exchange(request.build(), true, sound::accept);
        sound.finish();
    }

    JsonNode getJson(URI url, Map<String, String> headers) throws IOException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        exchange(request(url, headers).build(), false, bytes -> {
            body.writeBytes(bytes);
            if (body.size() > MAX_JSON_BYTES) {
                throw new ProviderFailure("sent an answer that is too long", null);
            }
        });
        return Json.MAPPER.readTree(body.toByteArray());
    }

    private static HttpRequest.Builder request(URI url, Map<String, String> headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url);
        headers.forEach(request::header);
        return request;
    }

    private void exchange(HttpRequest request, boolean sound, Consumer<byte[]> reader)
            throws IOException, InterruptedException {
        StallDeadline deadline = deadline();
        var answer = client().sendAsync(request, HttpResponse.BodyHandlers.ofPublisher());
        Body body = new Body();
        try {
            var response = deadline.await(answer);
            response.body().subscribe(body);
            if (response.statusCode() != 200) {
                throw ProviderFailure.ofStatus(
                        response.statusCode(),
                        response.headers().firstValue("Retry-After").orElse(null));
            }
            String type = response.headers().firstValue("Content-Type").orElse("");
            if (sound && type.matches("(?i)text/.*|.*json.*|audio/(mpeg|mp3|ogg|opus|aac|flac).*")) {
                throw PcmStream.notPcm();
            }
            for (var bytes = body.next(deadline); bytes.isPresent(); bytes = body.next(deadline)) {
                reader.accept(bytes.get());
                deadline.renew();
            }
        } finally {
            answer.cancel(true);
            body.close();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the subscription never fails
    private static final class Body implements Flow.Subscriber<List<ByteBuffer>> {
        private final ResponseQueue<byte[]> responses = new ResponseQueue<>();
        private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
        private volatile boolean complete;

        Optional<byte[]> next(StallDeadline deadline) throws IOException, InterruptedException {
            subscription.thenAccept(flow -> flow.request(1));
            return responses.next(deadline);
        }

        /** Cancelling closes the connection, so a complete response is not cancelled and its connection is reused. */
        void close() {
            if (!complete) {
                subscription.thenAccept(Flow.Subscription::cancel);
            }
        }

        @Override
        public void onSubscribe(Flow.Subscription flow) {
            subscription.complete(flow);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            ByteBuffer all = ByteBuffer.allocate(
                    buffers.stream().mapToInt(ByteBuffer::remaining).sum());
            buffers.forEach(all::put);
            responses.add(all.array());
        }

        @Override
        public void onError(Throwable failure) {
            responses.fail(failure);
        }

        @Override
        public void onComplete() {
            complete = true;
            responses.end();
        }
    }
}
