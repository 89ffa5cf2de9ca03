package org.openlines.dashboard.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;

class ApiDocumentTest {
    private static final String GENERATED = """
            {"paths": {
               "%s": {"get": {"parameters": [{"name": "X-OpenLines-Role"}, {"name": "limit"}],
                              "schema": {"$ref": "#/components/schemas/Listing"}}},
               "/internal/calls": {"post": {"schema": {"$ref": "#/components/schemas/Arrival"}}}},
             "components": {"schemas": {
               "Listing": {"title": "%<s", "items": {"$ref": "#/components/schemas/Listing"}},
               "Arrival": {}}}}
            """;

    @Test
    void schemasOfOneNameStayApartAndWhatIsInternalStaysOut() {
        ApiDocument document = new ApiDocument();
        document.add(Service.CALL_QUEUE_SERVICE, Json.read(GENERATED.formatted("/api/queue"), JsonNode.class));
        document.add(Service.AUDIO_ROUTER, Json.read(GENERATED.formatted("/api/mixer"), JsonNode.class));
        JsonNode merged = document.toJson();

        for (String path : List.of("/api/queue", "/api/mixer")) {
            String schema =
                    merged.path("paths").path(path).at("/get/schema/$ref").asText();
            assertThat(merged.at(schema.substring(1) + "/title").asText()).isEqualTo(path);
            assertThat(merged.at(schema.substring(1) + "/items/$ref").asText()).isEqualTo(schema);
        }
        assertThat(merged.toString()).contains("limit").doesNotContain("/internal", "Arrival", "X-OpenLines");
    }
}
