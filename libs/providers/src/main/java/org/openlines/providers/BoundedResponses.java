package org.openlines.providers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Whole answers from servers that are not the studio's. The JDK limits neither a body's size nor its time. */
public final class BoundedResponses {
    private static final int MAX_BYTES = 8 << 20;

    public record Answer(int status, String body) {}

    private BoundedResponses() {}

    /** Blocks. A body that is too large or too slow is an {@link IOException}, and its connection is closed. */
    public static Answer fetch(HttpClient http, HttpRequest request, Duration wait)
            throws IOException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> exchange = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(piece -> piece.ifPresent(bytes -> add(body, bytes))));
        try {
            int status = exchange.get(wait.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            return new Answer(status, body.toString(StandardCharsets.UTF_8));
        } catch (TimeoutException e) {
            throw new IOException("The answer took too long", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } finally {
            if (!exchange.isDone()) {
                exchange.cancel(true);
            }
        }
    }

    private static void add(ByteArrayOutputStream body, byte[] bytes) {
        if (body.size() + bytes.length > MAX_BYTES) {
            throw new UncheckedIOException(new IOException("The answer is larger than " + (MAX_BYTES >> 20) + " MB"));
        }
        body.writeBytes(bytes);
    }
}
