package org.openlines.models;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** Serves files as Hugging Face does: a redirect, then the bytes, with ranges. */
final class Hub implements AutoCloseable {
    static final byte[] WEIGHTS = new byte[300_000];

    static {
        new Random(1).nextBytes(WEIGHTS);
    }

    /** Each request for bytes, as its path and range. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    volatile int breakAfterBytes = Integer.MAX_VALUE;
    volatile boolean honoursRanges = true;
    volatile byte[] json = "{}".getBytes(StandardCharsets.UTF_8);

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Hub() throws IOException {
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            exchange.getResponseHeaders().add("Location", "/cdn" + path);
            exchange.sendResponseHeaders(path.contains("/nobody/") ? 404 : 302, -1);
            exchange.close();
        });
        server.createContext("/cdn", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath().substring("/cdn/".length());
        String range = exchange.getRequestHeaders().getFirst("Range");
        requests.add(range == null ? path : path + " " + range);
        byte[] file = path.endsWith(".json") ? json : WEIGHTS;
        int from = range != null && honoursRanges ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
        exchange.sendResponseHeaders(from > 0 ? 206 : 200, file.length - from);
        exchange.getResponseBody().write(file, from, Math.min(file.length - from, breakAfterBytes));
        exchange.getResponseBody().flush();
        // Closing a body that is short of its length drops the connection.
        exchange.getResponseBody().close();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
