package org.openlines.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.Settings;
import org.openlines.contracts.api.ManagementApi;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class AccessServiceTest {
    private static final Map<String, String> HOST = Map.of("Authorization", "Bearer api-token-of-a-test");

    @Inject
    Routes routes;

    @Inject
    FakePeers peers;

    @Inject
    Settings settings;

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.DASHBOARD));
    }

    @Test
    void aViewerIsRefusedAllButTheRoutesOpenToThem() {
        Map<String, String> viewer = signedIn("Vera", Role.VIEWER);

        assertThat(routes.send("GET", "/api/users/me", null, viewer).status()).isEqualTo(200);
        assertThat(routes.send("HEAD", "/api/users/me", null, viewer).status()).isEqualTo(200);
        assertThat(routes.send("GET", "/api/events", null, viewer).status()).isEqualTo(426);
        List<String> told = routes.listen("/api/events", viewer);
        await().until(() -> !told.isEmpty());
        assertThat(routes.send("POST", "/api/users/sign-out", null, viewer).status())
                .isEqualTo(204);
        for (String path : List.of("/api/host/audio", "/api/studio-chat", "/api/tokens", "/api/unknown", "/unknown")) {
            assertRefused(routes.send("GET", path, null, viewer), "viewer");
        }
        assertRefused(routes.send("POST", "/api/tokens", "not an object", viewer), "viewer");
    }

    @Test
    void aProducersRequestIsPassedOnOnlyIfItsOwnerHasOpenedTheRoute() {
        Map<String, String> producer = signedIn("Pia", Role.PRODUCER);
        peers.answer(
                "GET " + ManagementApi.OPEN_ROUTES,
                new ManagementApi.OpenRoutes(List.copyOf(ExpectedOpenRoutes.of(Service.CALL_QUEUE_SERVICE))));
        peers.answer("PATCH /api/calls/CA1", Map.of());

        assertThat(routes.send("PATCH", "/api/calls/CA1", Map.of("name", "Noor"), producer)
                        .status())
                .isEqualTo(200);
        assertRefused(routes.send("POST", "/api/queue/next", Map.of(), producer), "producer");
        assertRefused(routes.send("PUT", "/api/media/music/a.wav", "x".repeat(2 << 20), producer), "producer");
        assertThat(routes.send("POST", "/api/studio-chat", Map.of(), producer).status())
                .isEqualTo(400);

        assertThat(peers.requests())
                .filteredOn(request -> request.headers().containsKey("x-openlines-role"))
                .map(request -> request.route() + " " + request.body())
                .containsExactly("PATCH /api/calls/CA1 {\"name\":\"Noor\"}");
    }

    @Test
    void aServiceChecksTheRoleThatItIsPassed() {
        assertRefused(routes.sendAs(Role.PRODUCER, "POST", Privacy.ERASE, "not an object"), "producer");
        assertThat(routes.send("GET", ManagementApi.OPEN_ROUTES, null, HOST).status())
                .isEqualTo(404);
    }

    @Test
    void aSecretReachesItsMappingUnchangedAndNothingComesFromTheEnvironment() {
        assertThat(routes.send("GET", "/q/metrics", null, Map.of("Authorization", "Bearer a${b}\\c,d$e-0123456789"))
                        .status())
                .isEqualTo(200);
        assertThat(settings.all()).containsKey("OPENLINES_API_TOKEN").doesNotContainKey("PATH");
    }

    private Map<String, String> signedIn(String name, Role role) {
        JsonNode issued = routes.send("POST", "/api/tokens", Map.of("name", name, "role", role), HOST)
                .json();
        return Map.of("Authorization", "Bearer " + issued.path("token").asText());
    }

    private static void assertRefused(Routes.Answer answer, String role) {
        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.body()).contains("A " + role + " may not do this. Ask the host.");
    }
}
