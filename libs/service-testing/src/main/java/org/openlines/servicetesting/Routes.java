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
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.api.ManagementApi;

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
        url = "http://" + LocalResources.LOOPBACK + ":" + config.getValue("quarkus.http.test-port", Integer.class);
    }

    /** Opens a WebSocket that stays open, and returns the list to which its text messages are added. */
    public List<String> listen(String path, Map<String, String> headers) {
        List<String> messages = new CopyOnWriteArrayList<>();
        WebSocket.Builder socket = http.newWebSocketBuilder();
        headers.forEach(socket::header);
        socket.buildAsync(URI.create(url.replaceFirst("http", "ws") + path), new WebSocket.Listener() {
                    private final StringBuilder message = new StringBuilder();

                    @Override
                    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        message.append(part);
                        if (last) {
                            messages.add(message.toString());
                            message.setLength(0);
                        }
                        from.request(1);
                        return null;
                    }
                })
                .join();
        return messages;
    }

    /** As the dashboard passes a request on for a user with this role. */
    public Answer sendAs(Role role, String method, String path, @Nullable Object body) {
        return send(
                method,
                path,
                body,
                Map.of(
                        Service.TOKEN_HEADER,
                        TestSettings.INTERNAL_TOKEN,
                        Service.ROLE_HEADER,
                        role.wireName(),
                        Service.USER_HEADER,
                        "Pat"));
    }

    /** The routes that the service has opened to others than the host, to compare with {@link ExpectedOpenRoutes}. */
    public Set<ManagementApi.OpenRoute> openRoutes() {
        return Set.copyOf(Json.MAPPER
                .convertValue(get(ManagementApi.OPEN_ROUTES).json(), ManagementApi.OpenRoutes.class)
                .routes());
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
