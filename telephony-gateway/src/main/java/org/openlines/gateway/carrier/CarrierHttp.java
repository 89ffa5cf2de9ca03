package org.openlines.gateway.carrier;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import org.openlines.contracts.Json;
import org.openlines.gateway.carrier.CarrierFailure.Kind;
import org.openlines.providers.BoundedResponses;
import org.openlines.providers.HttpClients;

/** One attempt at a carrier's REST API, which tells a request that was not processed from one that may have been. */
final class CarrierHttp {
    static final String FORM = "application/x-www-form-urlencoded";
    static final String JSON = "application/json";

    private static final Duration WAIT = Duration.ofSeconds(8);
    private static final int MAX_REASON_CHARS = 300;
    private static final Set<String> OPTED_OUT = Set.of("21610", "40300");
    private static final Set<String> GONE = Set.of("20404", "21220", "90018");

    /** Made on first use, so that it adds nothing to start-up. */
    private static final class Shared {
        static final HttpClient HTTP = HttpClients.create(Duration.ofSeconds(3));

        private Shared() {}
    }

    private final String carrier;
    private final String base;
    private final String authorization;

    CarrierHttp(String carrier, String base, String authorization) {
        this.carrier = carrier;
        this.base = base;
        this.authorization = authorization;
    }

    String get(String path) {
        return send(request(path).GET());
    }

    String send(String method, String path, String contentType, String body) {
        return send(request(path)
                .header("Content-Type", contentType)
                .method(method, HttpRequest.BodyPublishers.ofString(body)));
    }

    /** An answer that is no JSON reads as empty. */
    static JsonNode tree(String body) {
        try {
            return Json.read(body, JsonNode.class);
        } catch (IllegalArgumentException e) {
            return Json.MAPPER.missingNode();
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(base + path))
                .timeout(WAIT)
                .header("Authorization", authorization)
                .header("Accept", JSON);
    }

    private String send(HttpRequest.Builder request) {
        BoundedResponses.Answer response;
        try {
            response = BoundedResponses.fetch(Shared.HTTP, request.build(), WAIT);
        } catch (ConnectException | HttpConnectTimeoutException | SSLHandshakeException e) {
            throw new CarrierFailure(Kind.UNAVAILABLE, carrier + " cannot be reached.");
        } catch (IOException e) {
            throw new CarrierFailure(Kind.UNCERTAIN, carrier + " gave no answer.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CarrierFailure(Kind.UNCERTAIN, "The gateway stopped while it waited for " + carrier + ".");
        }
        if (response.status() / 100 != 2) {
            throw failure(response.status(), tree(response.body()));
        }
        return response.body();
    }

    private CarrierFailure failure(int status, JsonNode body) {
        JsonNode error = body.has("errors") ? body.path("errors").path(0) : body;
        String code = error.path("code").asText();
        String reason = error.path(error.has("message") ? "message" : "title").asText();
        String message = carrier + " answered " + status
                + (reason.isEmpty() ? "." : ": " + reason.substring(0, Math.min(reason.length(), MAX_REASON_CHARS)));
        return new CarrierFailure(kind(status, code), message);
    }

    private static Kind kind(int status, String code) {
        if (OPTED_OUT.contains(code)) {
            return Kind.OPTED_OUT;
        }
        if (status == 404 || GONE.contains(code)) {
            return Kind.GONE;
        }
        return switch (status) {
            case 429, 503 -> Kind.UNAVAILABLE;
            case 401, 403 -> Kind.DENIED;
            default -> status >= 500 ? Kind.UNCERTAIN : Kind.REFUSED;
        };
    }
}
