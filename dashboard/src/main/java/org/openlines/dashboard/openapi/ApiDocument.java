package org.openlines.dashboard.openapi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;
import org.openlines.dashboard.proxy.RouteOwners;

/** One OpenAPI document for the whole API, put together from those that the services generate from their code. */
final class ApiDocument {
    private static final String FILE = """
            {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}""";
    private static final String PROBLEM = """
            {"description": "A refusal or a failure, with its cause.",
             "content": {"application/problem+json": {"schema": {"$ref": "#/components/schemas/Problem"}}}}""";

    private final OperationNames names = new OperationNames(resource("operations.txt"));

    /** By operation id, what the code does not tell: a body that is read as bytes, or a second kind of answer. */
    private final JsonNode corrections = Json.read(resource("corrections.json"), JsonNode.class);

    private final ObjectNode merged = Json.read(resource("frame.json"), ObjectNode.class);
    private final Map<String, String> shapesByName = new HashMap<>(Map.of("Problem", ""));

    ApiDocument() {
        merged.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry(
                        (method, operation) -> describe((ObjectNode) operation, Service.DASHBOARD, method, path)));
    }

    /** Takes the paths that a client reaches this service by, and the schemas that they use. */
    void add(Service service, JsonNode document) {
        Map<String, ObjectNode> operations = new LinkedHashMap<>();
        document.path("paths").forEachEntry((path, item) -> {
            if (RouteOwners.of(path).orElse(path.startsWith("/api/") ? Service.DASHBOARD : null) == service) {
                item.forEachEntry((method, node) -> {
                    if (node instanceof ObjectNode operation) {
                        operations.put(describe(operation, service, method, path), operation);
                    }
                });
                merged.withObjectProperty("paths").set(path, item);
            }
        });
        nameSchemas(
                operations,
                new ServiceSchemas(service, document, merged.withObject("/components/schemas"), shapesByName));
    }

    JsonNode toJson() {
        ObjectNode document = merged.deepCopy();
        for (JsonNode item : document.path("paths")) {
            for (JsonNode node : item) {
                if (node instanceof ObjectNode operation) {
                    operation.withObjectProperty("responses").set("default", Json.read(PROBLEM, JsonNode.class));
                }
            }
        }
        return document;
    }

    /** Returns the operation's id: the table's, or that of an {@code @Operation}, or one made from the route. */
    private String describe(ObjectNode operation, Service service, String method, String path) {
        Optional<OperationNames.Entry> listed = names.find(method, path);
        String id = listed.map(OperationNames.Entry::id)
                .orElseGet(() -> operation.path("operationId").asText(OperationNames.idFromRoute(method, path)));
        String summary = id.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        operation.put("operationId", id);
        operation.put("summary", Character.toUpperCase(summary.charAt(0)) + summary.substring(1));
        operation.put(
                "description",
                listed.map(OperationNames.Entry::description)
                        .orElseGet(() -> operation
                                .path("description")
                                .asText("%s %s, described in docs/api/%s.md."
                                        .formatted(method.toUpperCase(Locale.ROOT), path, service.folder()))));
        operation.putArray("tags").add(service.folder());
        if (path.equals("/health")) {
            operation.putArray("security");
        }
        // The dashboard sets these itself.
        for (var parameters = operation.path("parameters").iterator(); parameters.hasNext(); ) {
            if (parameters.next().path("name").asText().startsWith("X-OpenLines-")) {
                parameters.remove();
            }
        }
        correctResponses(operation.withObjectProperty("responses"));
        corrections.path(id).forEachEntry(operation::set);
        return id;
    }

    /** The generator gives a void POST the wrong status, and takes a {@code Response}, which here is a file, for JSON. */
    private static void correctResponses(ObjectNode responses) {
        responses.remove("400");
        if (responses.has("201") && !responses.path("201").has("content")) {
            responses.remove("201");
            responses.putObject("204").put("description", "No Content");
        }
        JsonNode schema = responses.at("/200/content/application~1json/schema");
        if (schema.isObject() && schema.isEmpty()) {
            responses.withObjectProperty("200").set("content", Json.read(FILE, JsonNode.class));
        }
    }

    /** The names in the table go first, so that one line names a schema for every route that uses it. */
    private void nameSchemas(Map<String, ObjectNode> operations, ServiceSchemas schemas) {
        Map<String, JsonNode> unnamed = new LinkedHashMap<>();
        operations.forEach((id, operation) -> {
            unnamed.put(id + "Parameter", operation.path("parameters"));
            unnamed.put(id + "Request", operation.path("requestBody"));
            unnamed.put(id + "Response", operation.path("responses"));
        });
        for (OperationNames.Entry entry : names.all()) {
            if (entry.body() != null && unnamed.containsKey(entry.id() + "Request")) {
                schemas.adopt(Objects.requireNonNull(unnamed.remove(entry.id() + "Request")), entry.body());
            }
            if (entry.answer() != null && unnamed.containsKey(entry.id() + "Response")) {
                schemas.adopt(Objects.requireNonNull(unnamed.remove(entry.id() + "Response")), entry.answer());
            }
        }
        schemas.copy();
        unnamed.forEach((name, part) -> schemas.adopt(part, OperationNames.pascalCase(name)));
        schemas.copy();
    }

    static String resource(String name) {
        try (InputStream file =
                Objects.requireNonNull(ApiDocument.class.getResourceAsStream("/openapi/" + name), name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
