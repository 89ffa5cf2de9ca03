package org.openlines.servicetesting;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Json;

/** Stands for every other service, on one loopback port. A route that was given no answer is down: it answers 503. */
@Singleton
public class FakePeers {
    /** @param route such as {@code POST /internal/speech} */
    public record Request(String route, String body) {}

    private final HttpServer server;
    private final Map<String, byte[]> answers = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    FakePeers() throws IOException {
        server = HttpServer.create(new InetSocketAddress(Scratch.LOOPBACK, 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    /** A {@code byte[]} is sent as it is, anything else as JSON. */
    public void answer(String route, Object body) {
        answers.put(route, body instanceof byte[] bytes ? bytes : Json.bytes(body));
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    public String url() {
        return "http://" + Scratch.LOOPBACK + ":" + server.getAddress().getPort();
    }

    @PreDestroy
    void stop() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String route =
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
            requests.add(
                    new Request(route, new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            byte[] answer = answers.get(route);
            if (answer == null) {
                exchange.sendResponseHeaders(503, -1);
            } else {
                exchange.sendResponseHeaders(200, answer.length);
                exchange.getResponseBody().write(answer);
            }
        }
    }
}
