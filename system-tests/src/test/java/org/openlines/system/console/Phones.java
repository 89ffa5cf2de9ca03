package org.openlines.system.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.openlines.simulator.Trees;
import org.openlines.simulator.carrier.Call;
import org.openlines.simulator.providers.Reply;
import org.openlines.system.harness.Studio;

/** Lends the simulator's callers to the Playwright tests, over HTTP on loopback. */
final class Phones implements AutoCloseable {
    private final Map<String, Call> calls = new HashMap<>();
    private final Studio studio;
    private final HttpServer server;
    private long killed;

    Phones(Studio studio) throws IOException {
        this.studio = studio;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        JsonNode body = Trees.parse(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        int status = 200;
        String answer;
        try {
            answer = perform(exchange.getRequestURI().getPath(), body).toString();
        } catch (RuntimeException e) {
            status = 500;
            answer = e.toString();
        }
        byte[] bytes = answer.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    private JsonNode perform(String action, JsonNode body) {
        Call call = calls.get(body.path("sid").asText());
        double hz = body.path("hz").asDouble();
        String text = body.path("text").asText();
        switch (action) {
            case "/call" -> {
                Call placed = studio.call();
                calls.put(placed.sid(), placed);
                return Trees.object("sid", placed.sid(), "from", placed.from());
            }
            case "/hum" -> call.hum(hz);
            case "/say" -> call.say(studio.speech(text));
            case "/hears" -> call.heard().awaitTone(hz);
            case "/hears-no" -> call.heard().awaitNoTone(hz);
            case "/hang-up" -> call.hangUp();
            case "/ended" -> call.awaitEnded();
            case "/model-says" -> studio.model().always(Reply.say(text));
            case "/kill" -> killed = studio.kill(text);
            case "/await-return" -> studio.awaitReturn(text, killed);
            case "/reset" -> studio.reset();
            default -> throw new IllegalArgumentException("The phones cannot " + action);
        }
        return Trees.object();
    }
}
