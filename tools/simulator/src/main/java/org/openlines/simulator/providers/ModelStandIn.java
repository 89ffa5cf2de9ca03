package org.openlines.simulator.providers;

import static org.openlines.simulator.Trees.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;

/** An OpenAI-compatible chat server that answers by rules, the newest matching rule first, and keeps each request. */
public final class ModelStandIn implements AutoCloseable {
    public static final String DEFAULT_REPLY = "That is a good point.";

    private static final String MODEL = "stand-in";

    private record Rule(Predicate<Chat> when, Function<Chat, Reply> reply) {}

    private final List<Rule> rules = new CopyOnWriteArrayList<>();
    private final List<Chat> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    /** Listens on loopback; 0 takes a free port. */
    public ModelStandIn(int port) {
        server = Loop.serve(port, this::handle);
    }

    /** The value for {@code OPENLINES_LLM_URL}. */
    public URI url() {
        return URI.create("http://127.0.0.1:" + server.actualPort() + "/v1");
    }

    /** The function runs on the simulator's one thread, so it must not wait: use {@link Reply#after}. */
    public ModelStandIn answer(Predicate<Chat> when, Function<Chat, Reply> reply) {
        rules.add(0, new Rule(when, reply));
        return this;
    }

    public ModelStandIn when(Predicate<Chat> when, Reply reply) {
        return answer(when, chat -> reply);
    }

    /** Matches a part of the system prompt and a part of the last message, in any case; an empty part matches all. */
    public ModelStandIn when(String inSystem, String inLast, Reply reply) {
        return when(chat -> holds(chat.system(), inSystem) && holds(chat.last(), inLast), reply);
    }

    public ModelStandIn always(Reply reply) {
        return when(chat -> true, reply);
    }

    public List<Chat> requests() {
        return List.copyOf(requests);
    }

    /** The first such request, which may have come already. */
    public Chat await(Predicate<Chat> wanted) {
        return Wait.value(
                () -> "a request to the model; the last messages were "
                        + requests.stream().map(Chat::last).toList(),
                Wait.USUAL,
                () -> requests.stream().filter(wanted).findFirst());
    }

    public void reset() {
        rules.clear();
        requests.clear();
    }

    @Override
    public void close() {
        Loop.await(server::close);
    }

    private void handle(HttpServerRequest http, Buffer body) {
        HttpServerResponse response = http.response().putHeader("Content-Type", "application/json");
        if (http.path().equals("/v1/models")) {
            response.end(object("object", "list", "data", List.of(object("id", MODEL, "object", "model")))
                    .toString());
            return;
        }
        Chat chat = new Chat(Trees.parse(body.toString()));
        if (!http.path().equals("/v1/chat/completions") || chat.messages().isEmpty()) {
            response.setStatusCode(400)
                    .end(error("Send messages to /v1/chat/completions").toString());
            return;
        }
        requests.add(chat);
        response.closeHandler(ignored -> {
            if (!response.ended()) {
                chat.cancel();
            }
        });
        Reply reply = rules.stream()
                .filter(rule -> rule.when().test(chat))
                .findFirst()
                .map(rule -> rule.reply().apply(chat))
                .orElse(Reply.say(DEFAULT_REPLY));
        Loop.after(reply.delay(), () -> respond(response, chat, reply));
    }

    private static void respond(HttpServerResponse response, Chat chat, Reply reply) {
        if (response.closed()) {
            return;
        }
        if (reply.status() != 200) {
            response.setStatusCode(reply.status())
                    .end(error("The stand-in was told to fail").toString());
        } else if (chat.body().path("stream").asBoolean()) {
            response.setChunked(true).putHeader("Content-Type", "text/event-stream");
            stream(response, chunks(chat, reply).iterator(), reply.pace());
        } else {
            ObjectNode message = object("role", "assistant", "content", reply.text());
            reply.calls().forEach(call -> message.withArray("tool_calls").add(toolCall(call.name(), call.arguments())));
            response.end(object(
                            "id",
                            "chatcmpl-1",
                            "object",
                            "chat.completion",
                            "model",
                            MODEL,
                            "usage",
                            usage(chat, reply),
                            "choices",
                            List.of(object("index", 0, "message", message, "finish_reason", finish(reply))))
                    .toString());
        }
    }

    private static void stream(HttpServerResponse response, Iterator<String> chunks, Duration pace) {
        if (response.closed()) {
            return;
        }
        response.write("data: " + chunks.next() + "\n\n");
        if (chunks.hasNext()) {
            Loop.after(pace, () -> stream(response, chunks, pace));
        } else {
            response.end();
        }
    }

    private static List<String> chunks(Chat chat, Reply reply) {
        List<String> chunks = new ArrayList<>();
        for (String word : reply.text().split("(?= )", -1)) {
            chunks.add(
                    delta(chunks.isEmpty() ? object("role", "assistant", "content", word) : object("content", word)));
        }
        for (int index = 0; index < reply.calls().size(); index++) {
            Reply.ToolCall call = reply.calls().get(index);
            int half = call.arguments().length() / 2;
            chunks.add(delta(object(
                    "tool_calls",
                    List.of(toolCall(call.name(), call.arguments().substring(0, half))
                            .put("index", index)))));
            chunks.add(delta(object(
                    "tool_calls",
                    List.of(object(
                            "index",
                            index,
                            "function",
                            object("arguments", call.arguments().substring(half)))))));
        }
        if (reply.breaksOff()) {
            chunks.add(error("Upstream closed").toString());
            return chunks;
        }
        String end = chunk(List.of(object("index", 0, "delta", object(), "finish_reason", finish(reply))))
                .toString();
        chunks.add(end + "\n\ndata: " + chunk(List.of()).set("usage", usage(chat, reply)) + "\n\ndata: [DONE]");
        return chunks;
    }

    private static String delta(JsonNode delta) {
        return chunk(List.of(object("index", 0, "delta", delta))).toString();
    }

    private static ObjectNode chunk(List<JsonNode> choices) {
        return object(
                "id",
                "chatcmpl-1",
                "object",
                "chat.completion.chunk",
                "created",
                Instant.now().getEpochSecond(),
                "model",
                MODEL,
                "choices",
                choices);
    }

    private static ObjectNode toolCall(String name, String arguments) {
        return object(
                "id",
                "call_" + UUID.randomUUID(),
                "type",
                "function",
                "function",
                object("name", name, "arguments", arguments));
    }

    private static String finish(Reply reply) {
        return reply.calls().isEmpty() ? "stop" : "tool_calls";
    }

    /** At four characters a token. */
    private static JsonNode usage(Chat chat, Reply reply) {
        int in = 1 + chat.text().length() / 4;
        int out = 1 + reply.text().length() / 4;
        return object("prompt_tokens", in, "completion_tokens", out, "total_tokens", in + out);
    }

    private static JsonNode error(String message) {
        return object("error", object("message", message, "type", "server_error", "code", "stand_in"));
    }

    private static boolean holds(String text, String part) {
        return text.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }
}
