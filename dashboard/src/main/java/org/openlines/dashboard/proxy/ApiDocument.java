package org.openlines.dashboard.proxy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;

/** One OpenAPI document for the whole API, put together from those that the services generate from their code. */
final class ApiDocument {
    private static final String SCHEMAS = "#/components/schemas/";
    private static final String FRAME = """
            {"openapi": "3.1.0",
             "info": {"title": "Open Lines", "version": "1",
               "description": "Errors are RFC 9457 problem details. /api/events and /api/host/audio are WebSockets."},
             "security": [{"bearer": []}],
             "components": {"securitySchemes": {"bearer": {"type": "http", "scheme": "bearer"}}, "schemas": {}},
             "paths": {
               "/api/events": {"get": {"tags": ["dashboard"], "responses": {"101":
                 {"description": "A snapshot of the live state, then each change and event, as JSON."}}}},
               "/api/host/audio": {"get": {"tags": ["dashboard"], "responses": {"101":
                 {"description": "20 ms frames of 48 kHz 16-bit little-endian mono, both ways."}}}},
               "/api/users/sign-out": {"post": {"tags": ["dashboard"], "responses": {"204":
                 {"description": "The browser's cookie is removed."}}}}}}
            """;

    private final ObjectNode merged = Json.read(FRAME, ObjectNode.class);

    /** Takes the paths that a client reaches this service by, and the schemas that they use. */
    void add(Service service, JsonNode document) {
        for (Map.Entry<String, JsonNode> entry : document.path("paths").properties()) {
            String path = entry.getKey();
            Service owner = Owners.of(path).orElse(path.startsWith("/api/") ? Service.DASHBOARD : null);
            if (owner == service) {
                JsonNode operations = entry.getValue();
                operations.forEach(operation -> describe(operation, service, path));
                adoptSchemas(operations, service, document);
                merged.withObjectProperty("paths").set(path, operations);
            }
        }
    }

    JsonNode toJson() {
        return merged;
    }

    private static void describe(JsonNode node, Service service, String path) {
        if (!(node instanceof ObjectNode operation)) {
            return;
        }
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
    }

    /** Each schema is renamed after its service, since two of them may well have a {@code Listing}. */
    private void adoptSchemas(JsonNode user, Service service, JsonNode document) {
        ObjectNode schemas = merged.withObjectProperty("components").withObjectProperty("schemas");
        for (JsonNode reference : user.findParents("$ref")) {
            String name = reference.path("$ref").asText().replace(SCHEMAS, "");
            String renamed = service.folder() + "." + name;
            ((ObjectNode) reference).put("$ref", SCHEMAS + renamed);
            if (!schemas.has(renamed)) {
                JsonNode schema = document.path("components").path("schemas").path(name);
                schemas.set(renamed, schema);
                adoptSchemas(schema, service, document);
            }
        }
    }
}
