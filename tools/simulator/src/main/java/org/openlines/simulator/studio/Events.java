package org.openlines.simulator.studio;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.http.WebSocket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openlines.simulator.Loop;
import org.openlines.simulator.Trees;
import org.openlines.simulator.Wait;

/** {@code WS /api/events} as a console has it: a mirror of the state, and the messages so far. It reconnects. */
public final class Events implements AutoCloseable {
    private static final int MAX_MESSAGES = 50_000;
    private static final Duration RECONNECT = Duration.ofMillis(250);

    private final Api api;
    private final Map<String, JsonNode> states = new LinkedHashMap<>();
    private final ArrayDeque<JsonNode> messages = new ArrayDeque<>();
    private final Map<String, ArrayDeque<JsonNode>> dataByType = new HashMap<>();
    private volatile boolean current;
    private volatile boolean closed;
    private @Nullable WebSocket socket;

    private Events(Api api) {
        this.api = api;
    }

    /** Returns once the snapshot has come. */
    public static Events open(Api api) {
        Events events = new Events(api);
        Loop.run(events::connect);
        events.awaitSnapshot();
        return events;
    }

    public void awaitSnapshot() {
        Wait.until("a snapshot on /api/events", () -> current);
    }

    /** The data of the state with this key, such as {@code line/CA…} or {@code alert/no-model}. */
    public synchronized Optional<JsonNode> state(String key) {
        return Optional.ofNullable(states.get(key)).map(state -> state.path("data"));
    }

    /** The data of every state of this type, such as {@code line}. */
    public synchronized List<JsonNode> states(String type) {
        return dataOf(states.values(), type);
    }

    /** The data of every message of this type since {@link #forget}: events, and changes of state. */
    public synchronized List<JsonNode> seen(String type) {
        return List.copyOf(dataOfType(type));
    }

    /** Every message since {@link #forget}, whole. */
    public synchronized List<JsonNode> all() {
        return List.copyOf(messages);
    }

    public JsonNode awaitState(String key, Predicate<JsonNode> condition) {
        return Wait.value(
                () -> "a change of " + key + ", which is " + state(key),
                Wait.USUAL,
                () -> state(key).filter(condition));
    }

    /** The first such message since {@link #forget}, which may have come already. */
    public JsonNode await(String type, Predicate<JsonNode> condition) {
        return Wait.value(
                () -> "a matching " + type + " among " + seen(type),
                Wait.USUAL,
                () -> seen(type).stream().filter(condition).findFirst());
    }

    public synchronized void forget() {
        messages.clear();
        dataByType.clear();
    }

    @Override
    public void close() {
        closed = true;
        Loop.run(() -> {
            if (socket != null) {
                socket.close();
            }
        });
    }

    private void connect() {
        if (!closed) {
            api.socket("/api/events").onFailure(cause -> lost()).onSuccess(opened -> {
                socket = opened;
                opened.textMessageHandler(text -> accept(Trees.parse(text)))
                        .exceptionHandler(cause -> opened.close())
                        .closeHandler(ignored -> lost());
            });
        }
    }

    private void lost() {
        current = false;
        Loop.after(RECONNECT, this::connect);
    }

    private synchronized void accept(JsonNode message) {
        String type = message.path("type").asText();
        if (type.equals("snapshot")) {
            states.clear();
            message.at("/data/states")
                    .forEach(state -> states.put(state.path("key").asText(), state));
            current = true;
        } else if (type.equals("removed")) {
            states.remove(message.path("key").asText());
        } else if (message.has("key")) {
            states.put(message.path("key").asText(), message);
        }
        messages.add(message);
        dataOfType(type).add(message.path("data"));
        if (messages.size() > MAX_MESSAGES) {
            dataOfType(messages.remove().path("type").asText()).remove();
        }
    }

    private ArrayDeque<JsonNode> dataOfType(String type) {
        return dataByType.computeIfAbsent(type, any -> new ArrayDeque<>());
    }

    private static List<JsonNode> dataOf(Collection<JsonNode> all, String type) {
        return all.stream()
                .filter(message -> message.path("type").asText().equals(type))
                .map(message -> message.path("data"))
                .toList();
    }
}
