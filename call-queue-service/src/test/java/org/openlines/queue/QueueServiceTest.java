package org.openlines.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.CallEvent;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.contracts.StudioEvent;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class QueueServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Test
    void aCallThatArrivesIsStatedAsALineAndLoggedOnceTheGatewaySaysThatItEnded() {
        var arrival = new Calls.Arrival("CA1", "twilio", "+12125550101", "+12125550100", true, null, null);
        assertThat(routes.send("POST", "/internal/calls", arrival)
                        .json()
                        .path("stream_token")
                        .asText())
                .isNotEmpty();
        kafka.awaitPublished(Line.class, line -> line.callSid().equals("CA1") && line.state() != LineState.ENDED);

        kafka.send(new CallEvent.CallEnded("CA1", "completed"));

        kafka.awaitPublished(Line.class, line -> line.callSid().equals("CA1") && line.state() == LineState.ENDED);
        kafka.awaitPublished(QueueEvent.CallLogged.class, call -> call.callSid().equals("CA1"));
    }

    @Test
    void endingTheShowAnnouncesItsEndAndStatesTheNext() {
        String first = routes.get("/api/session").json().path("id").asText();

        routes.send("POST", "/api/session/reset", Map.of("name", "Late show")).json();

        kafka.awaitPublished(QueueEvent.ShowEnded.class, ended -> ended.showId().equals(first));
        assertThat(kafka.awaitPublished(Show.class, show -> show.name().equals("Late show"))
                        .id())
                .isNotEqualTo(first);
    }

    @Test
    void whatAnotherServiceAuditsReachesTheAuditLog() {
        kafka.send(new StudioEvent.Audited("sign_in", "Marta", "as producer"));

        await().untilAsserted(() ->
                assertThat(routes.get("/api/audit").json().toString()).contains("Marta"));
    }

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.CALL_QUEUE_SERVICE));
    }
}
