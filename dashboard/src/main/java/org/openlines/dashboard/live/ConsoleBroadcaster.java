package org.openlines.dashboard.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.InstantSource;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openlines.contracts.Json;
import org.openlines.contracts.Role;

/** The studio's state as consoles see it. Each gets a snapshot and then every change, with no gap between the two. */
final class ConsoleBroadcaster {
    interface Watcher {
        Role role();

        /** Must not block. */
        void send(String message);
    }

    private final InstantSource clock;
    private final Map<String, ObjectNode> states = new LinkedHashMap<>();
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();

    ConsoleBroadcaster(InstantSource clock) {
        this.clock = clock;
    }

    synchronized void join(Watcher watcher) {
        List<JsonNode> seen = states.values().stream()
                .flatMap(state -> EventRedaction.forRole(watcher.role(), state).stream())
                .toList();
        watchers.add(watcher);
        watcher.send(Json.text(Map.of("type", "snapshot", "time", clock.instant(), "data", Map.of("states", seen))));
    }

    void leave(Watcher watcher) {
        watchers.remove(watcher);
    }

    boolean isWatched() {
        return !watchers.isEmpty();
    }

    synchronized void put(String key, String type, Object data) {
        ObjectNode state = Json.MAPPER.createObjectNode().put("type", type).put("key", key);
        state.set("data", Json.MAPPER.valueToTree(data));
        if (!state.equals(states.put(key, state))) {
            announce(state);
        }
    }

    synchronized void remove(String key) {
        if (states.remove(key) != null) {
            announce(Json.MAPPER.createObjectNode().put("type", "removed").put("key", key));
        }
    }

    /** Sends a heartbeat, by which a console detects a dead connection and sets its clocks. */
    void sendHeartbeat() {
        announce(Json.MAPPER
                .createObjectNode()
                .put("type", "heartbeat")
                .put("time", clock.instant().toString()));
    }

    /** Sends to one role alone, with no further redaction. */
    synchronized void announceTo(Role role, ObjectNode message) {
        String text = Json.text(message);
        watchers.stream().filter(watcher -> watcher.role() == role).forEach(watcher -> watcher.send(text));
    }

    synchronized void announce(ObjectNode message) {
        Map<Role, Optional<String>> texts = new EnumMap<>(Role.class);
        for (Watcher watcher : watchers) {
            texts.computeIfAbsent(
                            watcher.role(),
                            role -> EventRedaction.forRole(role, message).map(Json::text))
                    .ifPresent(watcher::send);
        }
    }
}
