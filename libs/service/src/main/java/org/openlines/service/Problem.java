package org.openlines.service;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/** An error for whoever made the request, sent as RFC 9457 problem details. The message names the cause. */
public final class Problem extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";
    private static final long serialVersionUID = 1L;

    /** @param errors what is wrong with each field, where fields are at fault */
    public record Details(
            String type,
            String title,
            int status,
            String detail,
            @Nullable Map<String, String> errors) {}

    private final int status;
    private final transient Map<String, String> errors;

    public Problem(int status, String detail) {
        this(status, detail, Map.of());
    }

    public Problem(int status, String detail, Map<String, String> errors) {
        super(detail);
        this.status = status;
        this.errors = errors;
    }

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    public static Problem forbidden(String detail) {
        return new Problem(403, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    public static Problem conflict(String detail) {
        return new Problem(409, detail);
    }

    public static Problem unavailable(String detail) {
        return new Problem(503, detail);
    }

    public int status() {
        return status;
    }

    public Details details() {
        String title = HttpResponseStatus.valueOf(status).reasonPhrase();
        return new Details(
                "about:blank", title, status, String.valueOf(getMessage()), errors.isEmpty() ? null : errors);
    }

    /** For plain Vert.x routes. A REST resource just throws. */
    public void sendTo(HttpServerResponse response) {
        response.setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(Json.text(details()));
    }
}
