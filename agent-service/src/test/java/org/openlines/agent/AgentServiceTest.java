package org.openlines.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class AgentServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Test
    void useOfAProviderIsAnnouncedAndBilledToTheShow() {
        kafka.send(new Show("show-1", "Late show", Instant.now()));

        kafka.send(new StudioEvent.ProviderUsed(Legs.HOST, "acme", "ears-1", StudioEvent.Unit.SECONDS, 30));

        kafka.awaitPublished(
                StudioEvent.Changed.class, changed -> changed.path().equals("/api/costs"));
        assertThat(routes.get("/api/costs").json().toString()).contains("acme ears-1");
    }

    @Test
    void withoutAModelTheHostIsToldHowToAddOne() {
        Alert alert = kafka.awaitPublished(Alert.class, each -> each.id().equals("no-model"));

        assertThat(alert.message()).contains("Add a key or a server");
    }
}
