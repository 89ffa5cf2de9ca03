package org.openlines.agent.common.conversation;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/** @param arguments a JSON object */
public record ToolCall(String id, String name, String arguments) {
    private static final int LONGEST_ARGUMENTS = 8_000;

    /** A call as a model wrote it. What is missing or broken is replaced, since no provider would take it back. */
    public static ToolCall tidied(@Nullable String id, @Nullable String name, @Nullable String arguments) {
        String object = "{}";
        try {
            if (arguments != null && arguments.length() <= LONGEST_ARGUMENTS) {
                JsonNode tree = Json.read(arguments, JsonNode.class);
                object = tree.isObject() && !arguments.contains("\\u0000") ? tree.toString() : object;
            }
        } catch (IllegalArgumentException e) {
            object = "{}";
        }
        return new ToolCall(
                id == null || id.isBlank()
                        ? "call_" + UUID.randomUUID().toString().substring(0, 8)
                        : id,
                name == null || name.isBlank() ? "unnamed" : name,
                object);
    }

    /** An argument as one line of at most {@code maxLength} characters, absent if it is missing or blank. */
    public Optional<String> argument(String key, int maxLength) {
        JsonNode value;
        try {
            value = Json.read(arguments, JsonNode.class).path(key);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
        return value.isValueNode() && !value.isNull()
                ? Optional.of(ConversationText.line(value.asText(), maxLength)).filter(text -> !text.isEmpty())
                : Optional.empty();
    }
}
