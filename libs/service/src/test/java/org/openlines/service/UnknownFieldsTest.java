package org.openlines.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openlines.testing.Limit;

class UnknownFieldsTest {
    record Slot(String from, String agentId) {}

    record Form(String name, Instant at, List<Slot> slots, Map<String, Slot> byDay, Map<String, Object> headers) {}

    @Test
    void eachIsNamedByItsPathWithTheNearestRealName() {
        assertThat(in("""
                        {"nmae": "a", "slots": [{"from": "b"}, {"agentId": "c"}], "by_day": {"monday": {"form": "d"}}}"""))
                .containsExactly(
                        "Ignored the unknown field \"nmae\". The nearest is \"name\".",
                        "Ignored the unknown field \"slots[1].agentId\". The nearest is \"slots[1].agent_id\".",
                        "Ignored the unknown field \"by_day.monday.form\". The nearest is \"by_day.monday.from\".");
    }

    @Test
    void knownFieldsFreeKeysAndBodiesThatWillBeRefusedGiveNone() {
        assertThat(List.of(
                        "{\"name\": null, \"at\": \"2026-01-01T00:00:00Z\", \"headers\": {\"any\": {\"thing\": 1}}}",
                        "{\"slots\": {\"a\": 1}, \"by_day\": [2]}",
                        "{\"nmae\": ",
                        "[]",
                        ""))
                .flatMap(UnknownFieldsTest::in)
                .isEmpty();
    }

    @Test
    void theWarningsFitInHeaders() {
        int most = Limit.most("Unknown fields named in one answer");
        String many = IntStream.rangeClosed(0, most)
                .mapToObj(i -> "\"" + i + "é\\r\\n" + "x".repeat(5_000) + "\": 1")
                .collect(Collectors.joining(",", "{", "}"));

        assertThat(in(many)).hasSize(most).allMatch(warning -> warning.matches("[ -~]{1,200}"));
    }

    private static List<String> in(String json) {
        return UnknownFields.in(json.getBytes(StandardCharsets.UTF_8), Form.class);
    }
}
