package org.openlines.dashboard.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.openlines.contracts.Service;

/**
 * Copies one service's schemas into the merged document, under the API's own names. The service calls them after its
 * Java classes, which clash and change. A schema keeps the first name that it is given.
 */
final class ServiceSchemas {
    private static final String PREFIX = "#/components/schemas/";

    private final Service service;
    private final JsonNode generated;
    private final ObjectNode merged;
    private final Map<String, String> shapesByName;
    private final Map<String, String> newNames = new HashMap<>();
    private final Queue<String> uncopied = new ArrayDeque<>();

    /** @param shapesByName the names that are taken in {@code merged}, shared between the services */
    ServiceSchemas(Service service, JsonNode document, ObjectNode merged, Map<String, String> shapesByName) {
        this.service = service;
        this.generated = document.path("components").path("schemas");
        this.merged = merged;
        this.shapesByName = shapesByName;
    }

    /** Names the schemas that this part of the document refers to, and points it at them. Call it once for a part. */
    void adopt(JsonNode part, String name) {
        for (JsonNode found : part.findParents("$ref")) {
            ObjectNode reference = (ObjectNode) found;
            String old = target(reference);
            JsonNode schema = generated.path(old);
            if (old.matches("(Json|Object)Node")) {
                // Any JSON; the generator describes the getters of Jackson's class.
                reference.remove("$ref");
            } else if (schema.has("format")) {
                reference.remove("$ref");
                reference.setAll((ObjectNode) schema);
            } else {
                reference.put("$ref", PREFIX + newNames.computeIfAbsent(old, any -> claim(old, name)));
            }
        }
    }

    /** Copies all that was adopted. What a field refers to is named after the field: {@code LineState}. */
    void copy() {
        while (!uncopied.isEmpty()) {
            String old = uncopied.remove();
            String name = newNames.getOrDefault(old, old);
            ObjectNode schema = generated.path(old).deepCopy();
            if (schema.get("enum") instanceof ArrayNode constants) {
                ArrayNode onTheWire = schema.putArray("enum");
                constants.forEach(constant -> onTheWire.add(constant.asText().toLowerCase(Locale.ROOT)));
            }
            for (Map.Entry<String, JsonNode> part : schema.properties()) {
                if (part.getKey().equals("properties")) {
                    part.getValue().forEachEntry((field, type) -> adopt(type, nameOfField(name, field, type)));
                } else {
                    adopt(part.getValue(), name + "Part");
                }
            }
            merged.set(name, schema);
        }
    }

    /** Services share a name where their schemas are alike, as those of the providers are. */
    private String claim(String old, String wanted) {
        String shape = shape(old, new HashSet<>());
        String owner = OperationNames.pascalCase(service.folder());
        for (String name : List.of(wanted, owner + wanted, owner + wanted + old)) {
            if (shapesByName.computeIfAbsent(name, free -> shape).equals(shape)) {
                uncopied.add(old);
                return name;
            }
        }
        throw new IllegalStateException("No name is free for the schema " + old + " of " + service.folder());
    }

    /** The schema with those that it refers to written out, so that no class's name is in it. */
    private String shape(String name, Set<String> seen) {
        if (!seen.add(name)) {
            return "seen";
        }
        JsonNode schema = generated.path(name).deepCopy();
        schema.findParents("$ref").forEach(each -> ((ObjectNode) each).put("$ref", shape(target(each), seen)));
        return schema.toString();
    }

    /** The {@code contacts} of {@code Agent} are {@code AgentContact}s; the {@code voices} of {@code VoiceList}, {@code Voice}s. */
    private static String nameOfField(String owner, String field, JsonNode type) {
        String word = OperationNames.pascalCase(field);
        if (type.has("items")) {
            word = word.replaceFirst("ies$", "y").replaceFirst("(?<!s)s$", "");
        }
        String stem = owner.replaceFirst("(List|Overview|s)$", "");
        return stem.endsWith(word) ? (stem.equals(owner) ? owner + "Value" : stem) : owner + word;
    }

    private static String target(JsonNode reference) {
        return reference.path("$ref").asText().replace(PREFIX, "");
    }
}
