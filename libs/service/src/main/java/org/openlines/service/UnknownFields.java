package org.openlines.service;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.openlines.contracts.Json;

/** Finds the fields of a JSON body that reading it as a given type would ignore. */
final class UnknownFields {
    private static final int MAX_NAMED = 10;
    private static final int MAX_SHOWN_LENGTH = 100;
    private static final Map<JavaType, Map<String, JavaType>> FIELDS = new ConcurrentHashMap<>();

    private final List<String> warnings = new ArrayList<>();

    private UnknownFields() {}

    /** A sentence for each, in printable ASCII. JSON that is broken has none: whoever reads it refuses it. */
    static List<String> in(byte[] json, Type type) {
        UnknownFields search = new UnknownFields();
        try {
            search.visit(Json.MAPPER.readTree(json), Json.MAPPER.constructType(type), "");
        } catch (IOException broken) {
            return List.of();
        }
        return search.warnings;
    }

    static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("org.openlines.") && !type.isEnum() && !type.isInterface();
    }

    private void visit(JsonNode value, JavaType type, String path) {
        if (type.isMapLikeType()) {
            value.forEachEntry((key, each) -> visit(each, type.getContentType(), join(path, key)));
        } else if (type.isContainerType() && value.isArray()) {
            for (int i = 0; i < value.size(); i++) {
                visit(value.path(i), type.getContentType(), path + "[" + i + "]");
            }
        } else if (isOurs(type.getRawClass())) {
            Map<String, JavaType> known = FIELDS.computeIfAbsent(type, UnknownFields::fieldsOf);
            value.forEachEntry((name, each) -> {
                JavaType field = known.get(name);
                if (field != null) {
                    visit(each, field, join(path, name));
                } else if (warnings.size() < MAX_NAMED) {
                    warnings.add(warning(path, name, known.keySet()));
                }
            });
        }
    }

    private static String warning(String path, String name, Set<String> known) {
        String given = letters(shown(name));
        return "Ignored the unknown field \"" + join(path, name) + "\"."
                + known.stream()
                        .min(Comparator.comparingInt(
                                each -> LevenshteinDistance.getDefaultInstance().apply(letters(each), given)))
                        .map(nearest -> " The nearest is \"" + join(path, nearest) + "\".")
                        .orElse("");
    }

    private static Map<String, JavaType> fieldsOf(JavaType type) {
        Map<String, JavaType> fields = new LinkedHashMap<>();
        for (BeanPropertyDefinition field :
                Json.MAPPER.getDeserializationConfig().introspect(type).findProperties()) {
            if (field.couldDeserialize()) {
                fields.put(field.getName(), field.getPrimaryType());
            }
        }
        return fields;
    }

    private static String join(String path, String name) {
        return path.isEmpty() ? shown(name) : path + "." + shown(name);
    }

    /** Short, and safe between quotes in a header. */
    private static String shown(String name) {
        return name.substring(0, Math.min(name.length(), MAX_SHOWN_LENGTH)).replaceAll("[^ -~]|[\"\\\\]", "?");
    }

    /** So that {@code agentId} is no distance from {@code agent_id}. */
    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }
}
