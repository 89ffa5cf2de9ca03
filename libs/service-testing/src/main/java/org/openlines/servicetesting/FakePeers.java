package org.openlines.servicetesting;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.openlines.contracts.Json;
import org.openlines.service.Problem;

/** Stands for every other service, on one loopback port. A route that was given no answer is down: it answers 503. */
@Singleton
@Startup(0)
public class FakePeers {
    static final String PORT = "test.peers-port";

    /**
     * @param route such as {@code POST /internal/speech}
     * @param uri the path and query as they were sent
     * @param headers by their names in lower case
     */
    public record Request(String route, String body, String uri, Map<String, String> headers) {}

    private record Reply(int status, String type, byte[] body) {}

    private final HttpServer server;
    private final Map<String, Reply> replies = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    FakePeers(@ConfigProperty(name = PORT) Optional<Integer> port) throws IOException {
        server = HttpServer.create(new InetSocketAddress(LocalResources.LOOPBACK, port.orElseThrow()), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    /** A {@code byte[]} is sent as it is, anything else as JSON. */
    public void answer(String route, Object body) {
        replies.put(
                route,
                body instanceof byte[] bytes
                        ? new Reply(200, MediaType.APPLICATION_OCTET_STREAM, bytes)
                        : new Reply(200, MediaType.APPLICATION_JSON, Json.bytes(body)));
    }

    public void refuse(String route, Problem problem) {
        replies.put(route, new Reply(problem.status(), Problem.MEDIA_TYPE, Json.bytes(problem.details())));
    }

    /** The route is down again. */
    public void forget(String route) {
        replies.remove(route);
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    public String url() {
        return "http://" + LocalResources.LOOPBACK + ":" + server.getAddress().getPort();
    }

    @PreDestroy
    void stop() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String route =
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
            Map<String, String> headers = new HashMap<>();
            exchange.getRequestHeaders()
                    .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            requests.add(new Request(route, body, exchange.getRequestURI().toString(), headers));
            Reply reply = replies.get(route);
            if (reply == null) {
                exchange.sendResponseHeaders(503, -1);
            } else {
                exchange.getResponseHeaders().set("Content-Type", reply.type());
                exchange.sendResponseHeaders(reply.status(), reply.body().length);
                exchange.getResponseBody().write(reply.body());
            }
        }
    }
}
