package org.openlines.dashboard.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.contracts.Service;

class ApiDocumentTest {
    private static final String GENERATED = """
            {"paths": {
               "%s": {"get": {"parameters": [{"name": "X-OpenLines-Role"}, {"name": "limit"}], "responses": {"200":
                 {"content": {"application/json": {"schema": {"$ref": "#/components/schemas/Shown2"}}}}}}},
               "/internal/calls": {"post": {"schema": {"$ref": "#/components/schemas/Arrival"}}}},
             "components": {"schemas": {
               "Shown2": {"title": "%s", "properties": {
                 "next": {"$ref": "#/components/schemas/Shown2"},
                 "states": {"type": "array", "items": {"$ref": "#/components/schemas/Kind"}},
                 "extra": {"$ref": "#/components/schemas/JsonNode"}}},
               "Kind": {"type": "string", "enum": ["ON_AIR", "ENDED"]},
               "JsonNode": {"properties": {"pojo": {"type": "boolean"}}},
               "Arrival": {}}}}
            """;

    private final ApiDocument document = new ApiDocument();

    @Test
    void aListedRouteAndItsSchemasTakeTheirNamesFromTheTable() {
        add(Service.CALL_QUEUE_SERVICE, "/api/calls", "calls");

        assertThat(get("/api/calls").path("operationId").asText()).isEqualTo("listCalls");
        assertThat(get("/api/calls").path("description").asText()).isEqualTo("Every live call.");
        assertThat(schemas().fieldNames()).toIterable().containsExactly("Problem", "Line", "LineState");
        assertThat(schemas().at("/LineState/enum")).hasToString("[\"on_air\",\"ended\"]");
        assertThat(schemas().at("/Line/properties/extra")).hasToString("{}");
        assertThat(document.toJson().toString())
                .contains("limit")
                .doesNotContain("/internal", "Arrival", "X-OpenLines-Role", "Shown2");
    }

    @Test
    void aRouteThatIsNotListedIsNamedAfterItsPath() {
        add(Service.CALL_QUEUE_SERVICE, "/api/calls/{sid}/side-notes", "notes");

        assertThat(get("/api/calls/{sid}/side-notes").path("operationId").asText())
                .isEqualTo("getCallsBySidSideNotes");
        assertThat(get("/api/calls/{sid}/side-notes").path("description").asText())
                .contains("docs/api/call-queue-service.md");
        assertThat(schemas().has("GetCallsBySidSideNotesResponse")).isTrue();
    }

    @Test
    void servicesShareANameOnlyWhereTheirSchemasAreAlike() {
        add(Service.AGENT_SERVICE, "/api/providers/llm", "alike");
        add(Service.TRANSCRIPTION_SERVICE, "/api/providers/stt", "alike");
        add(Service.TTS_SERVICE, "/api/providers/tts", "different");

        assertThat(List.of("llm", "stt", "tts"))
                .map(kind ->
                        get("/api/providers/" + kind).findValue("$ref").asText().replaceAll(".*/", ""))
                .containsExactly("ProviderList", "ProviderList", "TtsServiceProviderList");
        assertThat(schemas().at("/TtsServiceProviderList/title").asText()).isEqualTo("different");
        assertThat(schemas().at("/TtsServiceProviderList/properties/next/$ref").asText())
                .endsWith("/TtsServiceProviderList");
    }

    @Test
    void theTableGivesNoIdTwiceAndEveryCorrectionIsForOneOfThem() {
        assertThat(new OperationNames(ApiDocument.resource("operations.txt")).all())
                .map(OperationNames.Entry::id)
                .doesNotHaveDuplicates()
                .containsAll(() -> Json.read(ApiDocument.resource("corrections.json"), JsonNode.class)
                        .fieldNames());
    }

    private void add(Service service, String path, String title) {
        document.add(service, Json.read(GENERATED.formatted(path, title), JsonNode.class));
    }

    private JsonNode get(String path) {
        return document.toJson().path("paths").path(path).path("get");
    }

    private JsonNode schemas() {
        return document.toJson().at("/components/schemas");
    }
}
