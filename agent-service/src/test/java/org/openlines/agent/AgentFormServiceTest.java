package org.openlines.agent;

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
class AgentFormServiceTest {
    @Inject
    Routes routes;

    @Test
    void invalidSettingsAreNamedOneByOne() {
        Routes.Answer refusal = routes.send(
                "POST",
                "/api/agents",
                Map.of("name", " ", "idle_seconds", 1, "tools", List.of("rm"), "speech", "loud", "provider", "x"));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(Json.read(refusal.body(), JsonNode.class).path("errors").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder("name", "system_prompt", "idle_seconds", "tools[0]", "speech", "provider");
    }
}
