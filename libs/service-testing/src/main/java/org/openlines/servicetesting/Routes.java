package org.openlines.servicetesting;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.arc.Unremovable;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;

/** Requests to the service under test, as the dashboard passes them on for the host. */
@Singleton
@Unremovable
public class Routes {
    public record Answer(int status, String body) {
        /** The body of an answer that must be a success. */
        public JsonNode json() {
            if (status >= 300) {
                throw new AssertionError("The service answered " + status + ": " + body);
            }
            return Json.read(body, JsonNode.class);
        }
    }

    private static final Map<String, String> AS_HOST = Map.of(
            Service.TOKEN_HEADER,
            TestSettings.INTERNAL_TOKEN,
            Service.ROLE_HEADER,
            "host",
            Service.USER_HEADER,
            "Host");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String url;

    Routes(Config config) {
        url = "http://" + Scratch.LOOPBACK + ":" + config.getValue("quarkus.http.test-port", Integer.class);
    }

    public Answer get(String path) {
        return send("GET", path, null);
    }

    public Answer send(String method, String path, @Nullable Object body) {
        return send(method, path, body, AS_HOST);
    }

    /** With these headers in place of the internal token and the host's name. The body is sent as JSON. */
    public Answer send(String method, String path, @Nullable Object body, Map<String, String> headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(Duration.ofSeconds(20));
        headers.forEach(request::header);
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.header("Content-Type", "application/json");
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        }
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
