package org.openlines.dashboard.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.Set;
import org.openlines.contracts.Role;

/** What each role is sent on the event socket. A type that is not listed is the host's alone. The others get what was said from {@link RedactedTranscriptRelay}. */
final class EventRedaction {
    private static final Set<String> EVERYONE = Set.of(
            "heartbeat",
            "removed",
            "status",
            "show",
            "line_settings",
            "persona_leg",
            "ai_settings",
            "channels",
            "mixer",
            "playing",
            "delay",
            "recording",
            "stream",
            "follow_up",
            "levels",
            "dumped",
            "show_ended");
    private static final Set<String> PRODUCER = Set.of("line", "alert", "notice", "changed", "call_logged");
    private static final Set<String> PUBLIC_CARD = Set.of("name", "named", "place", "topic", "earlier_calls");

    private EventRedaction() {}

    static Optional<JsonNode> forRole(Role role, ObjectNode message) {
        String type = message.path("type").asText();
        if (role == Role.HOST || EVERYONE.contains(type) || (role == Role.PRODUCER && PRODUCER.contains(type))) {
            return Optional.of(message);
        }
        JsonNode data = message.path("data");
        return switch (type) {
            case "line" -> Optional.of(withoutPrivateDetails(message));

            case "changed" -> keep(message, data.path("path").asText().matches("/api/(shows|transcript|personas).*"));
            default -> Optional.empty();
        };
    }

    private static Optional<JsonNode> keep(JsonNode message, boolean wanted) {
        return wanted ? Optional.of(message) : Optional.empty();
    }

    private static JsonNode withoutPrivateDetails(ObjectNode line) {
        ObjectNode copy = line.deepCopy();
        ObjectNode data = copy.withObjectProperty("data").put("phone", "");
        data.withObjectProperty("card").retain(PUBLIC_CARD).putArray("warnings");
        return copy;
    }
}
