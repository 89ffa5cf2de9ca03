package org.openlines.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Json;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class PriceTableServiceTest {
    @Inject
    Routes routes;

    @Test
    void aFaultyPriceTableIsRefusedByRowAndChangesNothing() {
        JsonNode before = routes.get("/api/carriers").json().path("prices");
        List<Map<String, Object>> rows = List.of(
                Map.of("carrier", "twilio", "prefix", "+44", "call", 0.01),
                Map.of("carrier", "pigeon", "prefix", "44", "text", -1),
                Map.of("carrier", "twilio", "prefix", "+44"));

        Routes.Answer refusal = routes.send("PUT", "/api/carriers/prices", Map.of("prices", rows));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(Json.read(refusal.body(), JsonNode.class).path("errors").fieldNames())
                .toIterable()
                .containsExactly("prices[1].carrier", "prices[1].prefix", "prices[1].text", "prices[2].prefix");
        assertThat(routes.get("/api/carriers").json().path("prices")).isEqualTo(before);
    }
}
