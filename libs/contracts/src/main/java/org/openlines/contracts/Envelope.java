package org.openlines.contracts;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A message on the wire: {@code {"id", "time", "type", "data"}}. */
public record Envelope(String id, Instant time, Message message) {
    private static final Map<String, Class<? extends Message>> CLASSES = new HashMap<>();
    private static final Map<Class<?>, String> TYPES = new HashMap<>();

    private static final Pattern USUAL_TIME =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\dT(?!24)\\d\\d:\\d\\d:[0-5]\\d\\.\\d{6}(\\d{3})?Z");

    static {
        register(Message.class);
    }

    public static Envelope of(Message message) {
        return new Envelope(UUID.randomUUID().toString(), Instant.now(), message);
    }

    /**
     * Empty for a type that this version does not know.
     *
     * @throws IllegalArgumentException if the bytes are no envelope
     */
    public static Optional<Envelope> decode(byte[] bytes) {
        JsonNode tree = Json.read(bytes, JsonNode.class);
        if (!tree.path("type").isTextual() || !tree.path("data").isObject()) {
            throw new IllegalArgumentException("An envelope needs a type and data");
        }
        Class<? extends Message> type = CLASSES.get(tree.path("type").asText());
        if (type == null) {
            return Optional.empty();
        }
        Instant time = time(tree.path("time").asText());
        try {
            return Optional.of(
                    new Envelope(tree.path("id").asText(), time, Json.MAPPER.treeToValue(tree.get("data"), type)));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("Not the JSON of a " + type.getSimpleName(), e);
        }
    }

    /** As {@link #decode(byte[])}, and empty for a type that is not wanted, whose data is not read. */
    public static Optional<Envelope> decode(byte[] bytes, Predicate<Class<?>> wanted) {
        return typeOf(bytes).filter(wanted.negate()).isPresent() ? Optional.empty() : decode(bytes);
    }

    public String type() {
        return Objects.requireNonNull(TYPES.get(message.getClass()));
    }

    public ObjectNode toJson() {
        return Json.MAPPER
                .createObjectNode()
                .put("id", id)
                .put("time", time.toString())
                .put("type", type())
                .set("data", Json.MAPPER.valueToTree(message));
    }

    public byte[] encode() {
        return Json.bytes(toJson());
    }

    private static Optional<Class<? extends Message>> typeOf(byte[] bytes) {
        try (JsonParser parser = Json.MAPPER.createParser(bytes)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                if (parser.nextToken() == JsonToken.VALUE_STRING
                        && parser.currentName().equals("type")) {
                    return Optional.ofNullable(CLASSES.get(parser.getText()));
                }
                parser.skipChildren();
            }
            return Optional.empty();
        } catch (IOException broken) {
            return Optional.empty();
        }
    }

    private static Instant time(String text) {
        Instant time;
        try {
            time = USUAL_TIME.matcher(text).matches() ? usualTime(text) : Json.MAPPER.convertValue(text, Instant.class);
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("An envelope's time is out of range", e);
        }
        if (time == null) {
            throw new IllegalArgumentException("An envelope needs a time");
        }
        return time;
    }

    /** The formatter takes as long over this as Jackson does over the rest of a message. */
    private static Instant usualTime(String text) {
        IntBinaryOperator digits = (from, count) -> Integer.parseInt(text, from, from + count, 10);
        return LocalDateTime.of(
                        digits.applyAsInt(0, 4),
                        digits.applyAsInt(5, 2),
                        digits.applyAsInt(8, 2),
                        digits.applyAsInt(11, 2),
                        digits.applyAsInt(14, 2),
                        digits.applyAsInt(17, 2),
                        digits.applyAsInt(20, text.length() - 21) * (text.length() == 27 ? 1_000 : 1))
                .toInstant(ZoneOffset.UTC);
    }

    private static void register(Class<? extends Message> type) {
        if (type.isInterface()) {
            for (Class<?> member : type.getPermittedSubclasses()) {
                register(member.asSubclass(Message.class));
            }
            return;
        }
        String name = PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(type.getSimpleName());
        if (CLASSES.put(name, type) != null) {
            throw new IllegalStateException("Two messages are named " + name);
        }
        TYPES.put(type, name);
    }
}
