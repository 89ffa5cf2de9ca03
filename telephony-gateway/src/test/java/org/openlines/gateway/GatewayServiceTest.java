package org.openlines.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.GatewayState.CarrierPrices;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.gateway.call.PendingAnnouncements;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.FakePeers;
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

    @Inject
    FakePeers peers;

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.TELEPHONY_GATEWAY));
    }

    @Test
    void theWarmUpGoesThroughTheQueuesClient() {
        peers.answer("GET /api/carriers", new byte[0]);
        peers.answer("POST /internal/streams", new byte[0]);
        peers.answer("POST /internal/calls/rehearsal/resume", new Calls.Admission(null, null, null, List.of()));

        await().atMost(Duration.ofSeconds(30))
                .until(() -> peers.requests().stream()
                                .filter(request -> request.route().endsWith("/rehearsal/resume"))
                                .count()
                        >= 3);
    }

    @Test
    void aDialAndATextAreRefusedWithoutACarrier() {
        var request = Map.of("to", "+12125550123", "body", "Hello", "detect_machine", false);

        assertThat(routes.send("POST", "/internal/dial", request).status()).isEqualTo(422);
        assertThat(routes.send("POST", "/internal/texts", request).status()).isEqualTo(422);
    }

    @Test
    void anErasureAndAnExportAreAnswered() {
        var subject = new Privacy.Subject(Privacy.Scope.EVERYTHING, "p1", "+12125550123", List.of(), List.of());

        assertThat(routes.send("POST", Privacy.ERASE, subject).status()).isEqualTo(200);
        assertThat(routes.send("POST", Privacy.EXPORT, subject).body()).isEqualTo("{\"opted_out_of_texts\":false}");
    }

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
