package org.openlines.service;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Unavailable;
import org.openlines.telemetry.Focus;

/**
 * Requests to the other services. A refusal is thrown as the {@link Problem} that the other service sent, and no
 * answer as {@link Unavailable}. A body or an answer of type {@code byte[]} passes as it is, any other as JSON.
 */
public final class Peers {
    public static final Duration USUAL_WAIT = Duration.ofSeconds(3);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(1))
            .build();
    private final Settings settings;
    private final String token;

    public Peers(Settings settings) {
        this.settings = settings;
        this.token = settings.required("OPENLINES_INTERNAL_TOKEN");
    }

    /** Makes text safe as one segment of a path. */
    public static String segment(String text) {
        return PathSegments.escape(text);
    }

    public <T> T get(Service service, String path, Class<T> answer) {
        return await(send(service, "GET", path, null, answer, USUAL_WAIT));
    }

    public <T> T post(Service service, String path, @Nullable Object body, Class<T> answer) {
        return await(send(service, "POST", path, body, answer, USUAL_WAIT));
    }

    /** For an answer that does not matter. */
    public void post(Service service, String path, @Nullable Object body) {
        post(service, path, body, byte[].class);
    }

    /** Does not block. */
    public <T> CompletableFuture<T> send(
            Service service, String method, String path, @Nullable Object body, Class<T> answer, Duration wait) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.url(settings) + path))
                .timeout(wait)
                .header(Service.TOKEN_HEADER, token);
        Focus.current().write(request::header);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else if (body instanceof byte[] bytes) {
            request.header("Content-Type", "application/octet-stream");
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        } else {
            request.header("Content-Type", "application/json");
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .handle((response, failure) -> {
                    if (response == null) {
                        throw new Unavailable(service.folder() + " does not answer", failure);
                    }
                    return read(service, response, answer);
                });
    }

    /** Blocks, and throws the failure itself rather than a wrapper. */
    public static <T> T await(CompletableFuture<T> future) {
        return Futures.await(future);
    }

    private static <T> T read(Service service, HttpResponse<byte[]> response, Class<T> answer) {
        int status = response.statusCode();
        if (status < 300) {
            return answer == byte[].class ? answer.cast(response.body()) : Json.read(response.body(), answer);
        }
        boolean explained =
                response.headers().firstValue("Content-Type").orElse("").startsWith(Problem.MEDIA_TYPE);
        String detail = explained
                ? Json.read(response.body(), Problem.Details.class).detail()
                : service.folder() + " answered " + status + ".";
        Problem problem = new Problem(status, detail);
        throw status == 503 ? new Unavailable(detail, problem) : problem;
    }
}
