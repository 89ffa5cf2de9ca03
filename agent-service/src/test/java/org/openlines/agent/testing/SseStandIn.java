package org.openlines.agent.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openlines.contracts.Json;

/** A server on a real socket that streams the events that it is given. */
public final class SseStandIn implements AutoCloseable {
    /** In place of an event: goes on sending comment lines, and notes when the client has hung up. */
    public static final String STALL = "stall";

    public record Request(String path, Map<String, List<String>> headers, JsonNode body) {}

    public final List<Request> requests = new CopyOnWriteArrayList<>();
    public volatile boolean hungUp;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile int status = 200;
    private volatile List<String> events = List.of();

    public SseStandIn() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public String address() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    public String url() {
        return "http://" + address() + "/v1";
    }

    /** Single quotes stand for double ones, and backticks for escaped ones. */
    public void streams(List<String> lines) {
        events = lines.stream()
                .map(line -> line.replace('\'', '"').replace("`", "\\\""))
                .toList();
    }

    public void refuses(int code) {
        status = code;
        streams(List.of("{'error':{'message':'Secret error body.'}}"));
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            OutputStream out = exchange.getResponseBody();
            if (exchange.getRequestMethod().equals("GET")) {
                exchange.sendResponseHeaders(200, 0);
                out.write("{\"data\":[{\"id\":\"nomic-embed-text\"},{\"id\":\"llama3.2\"}]}"
                        .getBytes(StandardCharsets.UTF_8));
                return;
            }
            JsonNode body = Json.read(exchange.getRequestBody().readAllBytes(), JsonNode.class);
            requests.add(new Request(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), body));
            exchange.getResponseHeaders().add("Retry-After", "60");
            exchange.sendResponseHeaders(status, 0);
            for (String event : events) {
                while (event.equals(STALL)) {
                    write(out, ": OPENROUTER PROCESSING");
                    Thread.sleep(20);
                }
                write(out, event);
            }
        } catch (IOException e) {
            hungUp = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void write(OutputStream out, String event) throws IOException {
        out.write((event + "\n\n").getBytes(StandardCharsets.UTF_8));
        out.flush();
    }
}
