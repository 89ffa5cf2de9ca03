package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.http.UpgradeRejectedException;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketConnectOptions;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;

/**
 * A client of one of the studio's HTTP addresses. {@link #get} and its kin take a JSON body as names and values in
 * turn, and throw unless the answer is a success; {@link #send} gives any answer.
 */
public record Api(URI url, Map<String, String> headers) {
    /** @param headers looked up without regard to case */
    public record Response(String request, int status, MultiMap headers, byte[] bytes) {
        public String text() {
            return new String(bytes, StandardCharsets.UTF_8);
        }

        public JsonNode json() {
            return Trees.parse(text());
        }

        public String header(String name) {
            return Objects.requireNonNullElse(headers.get(name), "");
        }

        public Response ok() {
            if (status / 100 != 2) {
                throw new IllegalStateException(toString());
            }
            return this;
        }

        @Override
        public String toString() {
            return request + " answered " + status + " " + text();
        }
    }

    public static Api anonymous(URI url) {
        return new Api(url, Map.of());
    }

    public Api withToken(String token) {
        return withHeader("Authorization", "Bearer " + token);
    }

    public Api withHeader(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Api(url, more);
    }

    public JsonNode get(String path) {
        return send("GET", path).ok().json();
    }

    public JsonNode post(String path, Object... fields) {
        return send("POST", path, fields).ok().json();
    }

    public JsonNode put(String path, Object... fields) {
        return send("PUT", path, fields).ok().json();
    }

    public JsonNode patch(String path, Object... fields) {
        return send("PATCH", path, fields).ok().json();
    }

    public JsonNode delete(String path) {
        return send("DELETE", path).ok().json();
    }

    /** @param fields names and values in turn; or one map, list or tree, which is the body; or none */
    public Response send(String method, String path, Object... fields) {
        if (fields.length == 0) {
            return sendBytes(method, path, "", new byte[0]);
        }
        JsonNode body = fields.length == 1 ? Trees.of(fields[0]) : Trees.object(fields);
        return sendBytes(method, path, "application/json", body.toString().getBytes(StandardCharsets.UTF_8));
    }

    public Response sendBytes(String method, String path, String contentType, byte[] body) {
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.valueOf(method))
                .setHost(url.getHost())
                .setPort(url.getPort())
                .setURI(path);
        if (!contentType.isEmpty()) {
            options.putHeader("Content-Type", contentType);
        }
        headers.forEach(options::putHeader);
        return Loop.await(() -> Loop.HTTP
                .request(options)
                .compose(request -> (body.length == 0 ? request.send() : request.send(Buffer.buffer(body)))
                        .compose(response -> response.body()
                                .map(answer -> new Response(
                                        method + " " + path,
                                        response.statusCode(),
                                        response.headers(),
                                        answer.getBytes())))));
    }

    /** Tries a WebSocket upgrade and gives its HTTP status: 101 if it was accepted. */
    public int upgradeStatus(String path) {
        return Loop.await(() -> socket(path)
                .onSuccess(WebSocket::close)
                .map(101)
                .recover(cause -> cause instanceof UpgradeRejectedException rejected
                        ? Future.succeededFuture(rejected.getStatus())
                        : Future.failedFuture(cause)));
    }

    /** Call this on the loop. */
    Future<WebSocket> socket(String path) {
        WebSocketConnectOptions options = new WebSocketConnectOptions()
                .setHost(url.getHost())
                .setPort(url.getPort())
                .setURI(path)
                .setAllowOriginHeader(headers.containsKey("Origin"));
        headers.forEach(options::putHeader);
        return Loop.SOCKETS.connect(options);
    }

    @Override
    public String toString() {
        return url.toString();
    }
}
