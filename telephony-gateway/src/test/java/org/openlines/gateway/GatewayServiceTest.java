package org.openlines.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.GatewayState.CarrierPrices;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class GatewayServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    PendingAnnouncements announcements;

    @Test
    void pricesAreStatedAndThoseOfAnotherReplicaAreTakenUp() {
        var row = Map.of("carrier", "twilio", "prefix", "+44", "call", 0.02, "text", 0.04);
        routes.send("PUT", "/api/carriers/prices", Map.of("prices", List.of(row)))
                .json();
        kafka.awaitPublished(CarrierPrices.class, table -> table.prices().size() == 1);

        kafka.send(new CarrierPrices(List.of()));

        assertThat(routes.get("/api/carriers").json().path("prices")).isEmpty();
    }

    @Test
    void anAnnouncementIsOwedToACallUntilAnyGatewayHasPlayedIt() {
        var announce = new CallCommand.Announce("CA1", "place", List.of("You are next."), false, false);

        kafka.send(announce);
        await().until(() -> announcements.owed("CA1", List.of()).contains(announce));

        kafka.send(new CallEvent.Announced("CA1", "place", true));
        assertThat(announcements.owed("CA1", List.of())).isEmpty();
    }
}
