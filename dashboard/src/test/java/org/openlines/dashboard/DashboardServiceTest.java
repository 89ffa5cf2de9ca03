package org.openlines.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.StudioEvent;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.SampleLines;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class DashboardServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    private static final Map<String, String> SIGNED_IN = Map.of("Authorization", "Bearer api-token-of-a-test");

    @Test
    void aNoteInTheChatIsAnnouncedAndLastsUntilTheShowEnds() {
        assertThat(routes.send("POST", "/api/studio-chat", Map.of("text", "Line two is ready"), SIGNED_IN)
                        .status())
                .isEqualTo(204);
        kafka.awaitPublished(
                StudioEvent.Changed.class, changed -> changed.path().equals("/api/studio-chat"));

        kafka.send(new QueueEvent.ShowEnded("yesterday", Instant.now().minus(Duration.ofDays(1))));
        assertThat(chat()).containsExactly("Line two is ready");

        kafka.send(new QueueEvent.ShowEnded("today", Instant.now().plusSeconds(60)));
        assertThat(chat()).isEmpty();
    }

    @Test
    void aConsoleIsToldOfStateAndEvents() {
        List<String> told = routes.listen("/api/events", SIGNED_IN);
        await().until(() -> !told.isEmpty());

        kafka.send(SampleLines.onAir("CA1", "show"));
        kafka.send(new StudioEvent.Changed("/api/voices"));

        await().untilAsserted(() -> assertThat(told)
                .anyMatch(message -> message.contains("line/CA1"))
                .anyMatch(message -> message.contains("/api/voices")));
    }

    @Test
    void aRouteNeedsASignIn() {
        assertThat(routes.send("GET", "/api/studio-chat", null, Map.of()).status())
                .isEqualTo(401);
    }

    private List<String> chat() {
        return routes.send("GET", "/api/studio-chat", null, SIGNED_IN).json().findValuesAsText("text");
    }
}
