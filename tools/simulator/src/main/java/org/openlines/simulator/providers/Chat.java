package org.openlines.simulator.providers;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.openlines.simulator.Trees;

/** One request to the model stand-in. */
public final class Chat {
    private final JsonNode body;
    private final long nanoTime = System.nanoTime();
    private volatile boolean cancelled;

    Chat(JsonNode body) {
        this.body = body;
    }

    public JsonNode body() {
        return body;
    }

    /** When it arrived, by {@link System#nanoTime}. */
    public long nanoTime() {
        return nanoTime;
    }

    /** Whether the client hung up before the reply was whole. */
    public boolean cancelled() {
        return cancelled;
    }

    public List<JsonNode> messages() {
        return Trees.list(body.path("messages"));
    }

    /** The text of every message, a line each. */
    public String text() {
        return join(message -> true);
    }

    public String system() {
        return join(message ->
                Set.of("system", "developer").contains(message.path("role").asText()));
    }

    /** The text of the last message, whoever it is from. */
    public String last() {
        return content(body.path("messages").path(messages().size() - 1));
    }

    /** Whether the last message is a tool's result. */
    public boolean afterTool() {
        return body.path("messages")
                .path(messages().size() - 1)
                .path("role")
                .asText()
                .equals("tool");
    }

    /** The names of the tools on offer. */
    public List<String> tools() {
        return Trees.list(body.path("tools")).stream()
                .map(tool -> tool.at("/function/name").asText())
                .toList();
    }

    @Override
    public String toString() {
        return text();
    }

    void cancel() {
        cancelled = true;
    }

    private String join(Predicate<JsonNode> wanted) {
        return messages().stream().filter(wanted).map(Chat::content).collect(Collectors.joining("\n"));
    }

    /** The text of one of the {@link #messages}. */
    public static String content(JsonNode message) {
        JsonNode content = message.path("content");
        return content.isArray() ? String.join("", content.findValuesAsText("text")) : content.asText("");
    }
}
