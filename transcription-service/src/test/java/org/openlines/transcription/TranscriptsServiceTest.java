package org.openlines.transcription;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.HearingEvent;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Show;
import org.openlines.contracts.Turn;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.ServiceAlone;

@QuarkusTest
@WithTestResource(ServiceAlone.class)
class TranscriptsServiceTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    FakePeers peers;

    private final String show = UUID.randomUUID().toString();
    private final String aired = "CA" + UUID.randomUUID();
    private final String screened = "CA" + UUID.randomUUID();
    private final String transcript = "/api/shows/" + show + "/transcript";

    @BeforeEach
    void oneCallerSpeaksOnAirAndAnotherToTheScreener() {
        kafka.send(new Show(show, "Late show", Instant.now().minusSeconds(60)));
        say(aired, "Good evening.", show);
        say(screened, "My mother works at the hospital.", null);
    }

    @Test
    void wordsSaidOffAirStayOutOfTheShowAndAreFoundOnlyWhenAskedFor() {
        say(aired, "There are many flowers in my garden.", show);

        assertThat(turnsOf(screened).toString()).contains("hospital");
        assertThat(routes.get("/api/transcript").json().toString())
                .contains(aired)
                .doesNotContain(screened);
        assertThat(routes.get("/api/search?q=hospital").json().toString()).doesNotContain(screened);
        assertThat(routes.get("/api/search?q=hospital&off_air=true").json().toString())
                .contains(screened);
        assertThat(routes.get("/api/transcript?last=1").json().path("turns")).hasSize(1);
    }

    @Test
    void theWordsOfAnEndedShowAreCorrectedFoundAndErased() {
        String turn = say(aired, "There are many flowers in my garden.", show);
        kafka.send(new Show(UUID.randomUUID().toString(), "Next show", Instant.now()));
        peers.answer("POST /internal/shows/" + show + "/replace", new Corrections.Replaced(0));
        peers.answer("PUT /internal/calls/" + aired + "/name", Map.of());
        String word = "w" + System.nanoTime();

        routes.send("PATCH", transcript + "/" + turn, Map.of("text", "100% o'clock tulips, not Tulipsy; --"))
                .json();
        routes.send("POST", transcript + "/replace", Map.of("find", "TULIPS", "replace", word + " $1"))
                .json();
        routes.send("POST", transcript + "/rename", Map.of("leg", aired, "name", "Zoë"))
                .json();

        assertThat(routes.get("/api/search?q=zo%C3%AB+" + word).json().path("results"))
                .singleElement()
                .satisfies(found -> {
                    assertThat(found.path("text").asText()).isEqualTo("100% o'clock " + word + " $1, not Tulipsy; --");
                    assertThat(found.path("role").asText()).isEqualTo("real_caller:Zoë");
                });

        for (String call : List.of(aired, screened)) {
            var subject = new Privacy.Subject(
                    Privacy.Scope.EVERYTHING, null, null, List.of(), List.of(new Privacy.Call(call, show, null, null)));
            routes.send("POST", Privacy.ERASE, subject).json();
            assertThat(turnsOf(call)).isEmpty();
        }
        assertThat(routes.get("/api/search?q=" + word).json().path("results")).isEmpty();
    }

    @Test
    void aSearchTakesAnyMarksButNoLongTextAndOnlyAKnownTurnIsCorrected() {
        assertThat(routes.get("/api/search?q=%27%22%28%3A*%26%7C").status()).isEqualTo(200);
        assertThat(routes.get("/api/search?q=" + "a".repeat(201)).status()).isEqualTo(400);
        assertThat(routes.send("PATCH", transcript + "/none", Map.of("text", "x"))
                        .status())
                .isEqualTo(404);
    }

    /** Returns the turn's id. */
    private String say(String call, String text, @Nullable String showId) {
        Instant now = Instant.now();
        var turn = new Turn(
                UUID.randomUUID().toString(), call, Turn.realCaller("Dave"), text, now.minusSeconds(1), now, showId);
        kafka.send(new HearingEvent.TurnEnded(showId == null ? turn.withKept(true) : turn));
        return turn.id();
    }

    private JsonNode turnsOf(String call) {
        return routes.get("/api/transcript/calls/" + call).json().path("turns");
    }
}
