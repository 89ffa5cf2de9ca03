package org.openlines.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openlines.agent.common.storage.JsonTable;
import org.openlines.agent.onair.summaries.AiredCall;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.Turn;
import org.openlines.contracts.api.CallControlApi;
import org.openlines.contracts.api.ProviderListing;
import org.openlines.servicetesting.ExpectedOpenRoutes;
import org.openlines.servicetesting.FakePeers;
import org.openlines.servicetesting.InMemoryKafka;
import org.openlines.servicetesting.Routes;
import org.openlines.servicetesting.SampleLines;
import org.openlines.servicetesting.ServiceAlone;

/** Reaches each bean and each REST client through the running service. */
@QuarkusTest
@WithTestResource(ServiceAlone.class)
class AgentWiringTest {
    @Inject
    Routes routes;

    @Inject
    InMemoryKafka kafka;

    @Inject
    FakePeers peers;

    @Inject
    JsonTable<AiredCall> summaries;

    @Test
    void onlyTheExpectedRoutesAreOpen() {
        assertThat(routes.openRoutes()).isEqualTo(ExpectedOpenRoutes.of(Service.AGENT_SERVICE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/callers",
                "/api/personas",
                "/api/agents",
                "/api/agents/messages",
                "/api/agent-calls",
                "/api/outbound",
                "/api/questions",
                "/api/costs/prices",
                "/api/providers/llm",
                "/internal/shows/none/summaries"
            })
    void everyListAnswers(String path) {
        assertThat(routes.get(path).json()).isNotEmpty();
    }

    @Test
    void theEstimateUsesTheProvidersThatTheOtherServicesHaveReady() {
        peers.answer(
                "GET /api/providers/stt",
                new ProviderListing(List.of(
                        new ProviderListing.Entry("deepgram", "nova", false),
                        new ProviderListing.Entry("whisper", "tiny", true))));
        peers.answer(
                "GET /api/providers/tts", new ProviderListing(List.of(new ProviderListing.Entry("piper", "", true))));

        assertThat(routes.get("/api/costs/estimate").json().findValuesAsText("provider"))
                .containsExactly("whisper", "piper");
    }

    @Test
    void anAgentThatAnswersTheNumberIsNotDeleted() {
        String id = createAgent();
        peers.answer("GET /api/lines", new CallControlApi.Answering(LineSettings.Mode.AGENT, id));
        assertThat(routes.send("DELETE", "/api/agents/" + id, null).status()).isEqualTo(409);

        peers.answer("GET /api/lines", new CallControlApi.Answering(LineSettings.Mode.AGENT, "another"));
        assertThat(routes.send("DELETE", "/api/agents/" + id, null).status()).isEqualTo(204);
    }

    @Test
    void aCallWithNoModelGoesToVoicemailAndIsExportedAndErased() {
        Line line = SampleLines.withAgent("CA-wiring", new Line.Assignment(createAgent(), null, null, false));
        String move = "POST /internal/calls/CA-wiring/move";
        peers.answer(move, line);

        kafka.send(line);
        await().untilAsserted(() -> assertThat(peers.requests())
                .anyMatch(request ->
                        request.route().equals(move) && request.body().contains("voicemail")));

        var subject = new Privacy.Subject(
                Privacy.Scope.EVERYTHING,
                null,
                null,
                List.of("Dave"),
                List.of(new Privacy.Call("CA-wiring", null, null, null)));
        assertThat(routes.send("POST", Privacy.EXPORT, subject)
                        .json()
                        .at("/agent_calls/0/agent_name")
                        .asText())
                .isEqualTo("Robin");
        assertThat(routes.send("POST", Privacy.ERASE, subject)
                        .json()
                        .at("/removed/agent_calls")
                        .asInt())
                .isOne();
        assertThat(routes.get("/api/agent-calls/CA-wiring").status()).isEqualTo(404);
        assertThat(routes.send("POST", Privacy.COMPACT, new Privacy.Erased(Map.of("agent_calls", 1)))
                        .status())
                .isEqualTo(204);
    }

    @Test
    void anAiredCallIsSummarisedFromTheTranscript() {
        Instant end = Instant.now().minusSeconds(60);
        var turn = new Turn(
                "t1",
                "CA-aired",
                Turn.realCaller("Eve"),
                "My roof leaks.",
                end.minusSeconds(5),
                end.minusSeconds(2),
                "show-old");
        peers.answer(
                "GET /internal/shows/show-old/transcript",
                new ShowTranscript("show-old", List.of(turn), ShowMarks.none("show-old"), true));
        summaries.saveNow(AiredCall.real("CA-aired", "show-old", "Eve", end.minusSeconds(10), end));

        assertThat(routes.get("/internal/shows/show-old/summaries")
                        .json()
                        .at("/calls/0/summary")
                        .asText())
                .isEqualTo("Eve said: My roof leaks.");
    }

    private String createAgent() {
        return routes.send("POST", "/api/agents", Map.of("name", "Robin", "system_prompt", "Be helpful."))
                .json()
                .path("id")
                .asText();
    }
}
