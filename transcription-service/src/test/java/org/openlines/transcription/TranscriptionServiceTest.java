package org.openlines.transcription;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Language;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Role;
import org.openlines.contracts.Service;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.service.Problem;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class TranscriptionServiceTest {
    private static final Instant LONG_AGO = Instant.parse("2026-01-01T00:00:00Z");

    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    FakePeers peers;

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

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.TRANSCRIPTION_SERVICE));
    }

    @Test
    void aShowAndACallerThatThisServiceMissedAreLookedUpAtTheirOwners() {
        peers.answer("GET /api/shows/missed", new Show("missed", "Early show", LONG_AGO));
        peers.answer("POST /internal/calls/names", new Corrections.Names(Map.of("CA1", "Dave")));
        peers.answer("GET /internal/shows/missed/marks", ShowMarks.none("missed"));

        callerSays("CA1", "missed", "I have a question.");

        JsonNode turn = routes.sendAs(Role.VIEWER, "GET", "/api/shows/missed/transcript", null)
                .json()
                .at("/turns/0");
        assertThat(turn.path("role").asText()).isEqualTo(Turn.realCaller("Dave"));
        assertThat(turn.path("start").asDouble()).isEqualTo(10);
    }

    @Test
    void correctionsGoToTheQueueFirstAndFailWhileItIsDown() {
        peers.refuse("GET /api/shows/corrected", Problem.notFound("There is no such show."));
        callerSays("CA2", "corrected", "I live in Lester.");
        String transcript = "/api/shows/corrected/transcript";
        var replace = Map.of("find", "Lester", "replace", "Leicester");

        assertThat(routes.send("POST", transcript + "/replace", replace).status())
                .isEqualTo(503);
        assertThat(routes.get(transcript).body()).contains("Lester");

        peers.answer("POST /internal/shows/corrected/replace", new Corrections.Replaced(0));
        peers.refuse("PUT /internal/calls/CA2/name", Problem.notFound("There is no such call."));
        routes.send("POST", transcript + "/replace", replace).json();
        routes.send("POST", transcript + "/rename", Map.of("leg", "CA2", "name", "Ann"))
                .json();

        assertThat(routes.get(transcript).body()).contains("Leicester", Turn.realCaller("Ann"));
    }

    @Test
    void aCallersTurnsAreExportedAndThenErased() {
        peers.refuse("GET /api/shows/erased", Problem.notFound("There is no such show."));
        callerSays("CA3", "erased", "Forget this.");
        var subject = new Privacy.Subject(
                Privacy.Scope.EVERYTHING, null, null, List.of(), List.of(new Privacy.Call("CA3", null, null, null)));

        assertThat(routes.send("POST", Privacy.EXPORT, subject).json().findValuesAsText("text"))
                .containsExactly("Forget this.");
        assertThat(routes.send("POST", Privacy.ERASE, subject)
                        .json()
                        .at("/removed/turns")
                        .asInt())
                .isEqualTo(1);
        assertThat(routes.get("/api/transcript/calls/CA3").json().path("turns")).isEmpty();
    }

    private void callerSays(String callSid, String showId, String text) {
        kafka.send(new HearingEvent.TurnEnded(new Turn(
                "turn-" + callSid,
                callSid,
                Turn.realCaller(Corrections.NAMELESS),
                text,
                LONG_AGO.plusSeconds(10),
                LONG_AGO.plusSeconds(12),
                showId)));
    }
}
