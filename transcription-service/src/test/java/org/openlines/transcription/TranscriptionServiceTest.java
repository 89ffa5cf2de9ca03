package org.openlines.transcription;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Language;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Show;
import org.openlines.contracts.Turn;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class TranscriptionServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Test
    void aTurnThatEndsOnAirIsInTheShowsTranscript() {
        Instant start = Instant.now().minusSeconds(60);
        kafka.send(new Show("show-1", "Late show", start));

        kafka.send(new HearingEvent.TurnEnded(new Turn(
                "turn-1",
                Legs.HOST,
                Turn.HOST,
                "Good evening.",
                start.plusSeconds(1),
                start.plusSeconds(2),
                "show-1")));

        assertThat(routes.get("/api/transcript").json().path("turns"))
                .extracting(turn -> turn.path("text").asText())
                .containsExactly("Good evening.");
    }

    @Test
    void theLanguageThatTheHostSetsIsStated() {
        routes.send("PATCH", "/api/transcription", Map.of("language", "es")).json();

        kafka.awaitPublished(Language.class, language -> "es".equals(language.code()));
        assertThat(routes.get("/api/transcription").json().path("language").asText())
                .isEqualTo("es");
    }
}
