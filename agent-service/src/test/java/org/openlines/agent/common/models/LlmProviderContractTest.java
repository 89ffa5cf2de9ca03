package org.openlines.agent.common.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.config.AgentConfig;
import org.openlines.agent.testing.ModelProbe;
import org.openlines.agent.testing.SseStandIn;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Settings;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Alerts;
import org.openlines.providers.HttpClients;
import org.openlines.providers.ProviderChain;
import org.openlines.providers.ProviderChoices;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.servicetesting.TestSettings;

/** Every provider against a stand-in on a real socket, with another one behind it. */
class LlmProviderContractTest {
    private static final HttpClient HTTP = HttpClients.create(Duration.ofSeconds(2));
    private static final LlmBackend BACKEND = new LangChainBackend(HTTP);
    private static final Duration NEVER = Duration.ofSeconds(60);
    private static final ToolSpec NOTE = ToolSpec.of("note", "Notes it.").needs("text", "What");
    private static final LlmRequest ASK = ModelProbe.about(
            List.of(
                    HistoryEntry.said("Hello."),
                    HistoryEntry.heard("Hi."),
                    HistoryEntry.used(List.of(new HistoryEntry.Used(new ToolCall("z", "note", "{}"), "Noted.")))),
            NOTE);

    private final ConversationThread loop = new ConversationThread();
    private final FakePublisher studio = new FakePublisher();
    private final SseStandIn first = new SseStandIn();
    private final SseStandIn spare = new SseStandIn();

    @AfterEach
    void stop() {
        loop.close();
        first.close();
        spare.close();
    }

    @ParameterizedTest
    @EnumSource
    void streamsWordsToolsAndUsage(LlmWireFormat wire) {
        first.streams(wire.text("Of course, right away. Ça va.", wire.toolsAndEnd()));
        ModelProbe asking = new ModelProbe(loop, model(wire, NEVER), ASK);

        assertThat(asking.said().calls())
                .containsExactly(new ToolCall("a", "note", "{\"text\":\"one\"}"), new ToolCall("b", "note", "{}"));
        assertThat(asking.pieces).containsExactly("Of course,", "right away.", "Ça va.");
        assertThat(studio.sent(StudioEvent.ProviderUsed.class))
                .extracting(StudioEvent.ProviderUsed::amount)
                .containsExactly(20.0, 40.0, 14.0);
        SseStandIn.Request request = first.requests.get(0);
        JsonNode body = request.body();
        assertThat(body.has(wire == LlmWireFormat.OPENAI ? "max_completion_tokens" : "max_tokens"))
                .isTrue();
        assertThat(body.has("temperature")).isFalse();
        assertThat(body.path("messages").toString()).contains("Noted.");
        switch (wire) {
            case ANTHROPIC -> {
                assertThat(request.path()).isEqualTo("/v1/messages");
                assertThat(request.headers().get("X-api-key")).containsExactly("key-1");
                assertThat(body.at("/system/0/cache_control/type").asText()).isEqualTo("ephemeral");
                assertThat(body.at("/messages/0/role").asText()).isEqualTo("user");
            }
            case OLLAMA ->
                assertThat(body.path("model").asText())
                        .as("found without settings")
                        .isEqualTo("llama3.2");
            default -> assertThat(request.headers().get("Authorization")).containsExactly("Bearer key-1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRefusedKeyIsNeverSpokenAndTheHostIsTold(LlmWireFormat wire) {
        first.refuses(401);

        assertThat(new ModelProbe(loop, model(wire, NEVER), ASK).said().text()).isEqualTo("From the spare.");
        assertThat(alert()).contains("refused the key", "has taken over");
    }

    @ParameterizedTest
    @EnumSource
    void aProviderThatLimitsRequestsIsRested(LlmWireFormat wire) {
        first.refuses(429);
        LanguageModel model = model(wire, NEVER);

        assertThat(new ModelProbe(loop, model, ASK).said().text()).isEqualTo("From the spare.");
        assertThat(new ModelProbe(loop, model, ASK).said().text()).isEqualTo("From the spare.");
        assertThat(first.requests).hasSize(1);
        assertThat(alert()).contains("429");
    }

    @ParameterizedTest
    @EnumSource
    void aStallIsGivenUpThoughCommentsKeepComing(LlmWireFormat wire) {
        first.streams(List.of(SseStandIn.STALL));

        assertThat(new ModelProbe(loop, model(wire, Duration.ofMillis(150)), ASK)
                        .said()
                        .text())
                .isEqualTo("From the spare.");
        assertThat(alert()).contains("did not answer in time");
    }

    @ParameterizedTest
    @EnumSource
    void afterAnErrorInMidStreamTheNextGoesOnFromWhatWasSaid(LlmWireFormat wire) {
        first.streams(wire.text("First sentence. Half a sen", List.of(wire.error())));
        ModelProbe asking = new ModelProbe(loop, model(wire, NEVER), ASK);

        assertThat(asking.said().text()).isEqualTo("First sentence. From the spare.");
        assertThat(spare.requests.get(0).body().toString())
                .contains("First sentence.")
                .doesNotContain("Half");
        assertThat(alert()).contains("error in the middle");
    }

    @ParameterizedTest
    @EnumSource
    void aStreamThatJustStopsIsAFailure(LlmWireFormat wire) {
        first.streams(wire.text("Half a sen", List.of()));

        assertThat(new ModelProbe(loop, model(wire, NEVER), ASK).said().text()).isEqualTo("From the spare.");
        assertThat(alert()).contains("broke off");
    }

    @ParameterizedTest
    @EnumSource
    void aCancelClosesTheConnectionEvenBeforeTheFirstToken(LlmWireFormat wire) {
        first.streams(List.of(SseStandIn.STALL));
        ModelProbe asking = new ModelProbe(loop, model(wire, NEVER), ASK);
        await().pollInterval(Duration.ofMillis(10)).until(() -> !first.requests.isEmpty());
        asking.interrupt();

        await().pollInterval(Duration.ofMillis(10)).until(() -> first.hungUp);
        assertThat(asking.said().ending()).isEqualTo(SpeechResult.Ending.CUT_OFF);
        assertThat(spare.requests).isEmpty();
        assertThat(studio.state.all(Alert.class)).isEmpty();
    }

    @Test
    void aPersonasOwnProviderAndModelComeFirst() {
        LlmRequest own = LlmRequest.reply("leg", new ModelChoice("openai", "gpt-own"), "System.", List.of(), List.of());
        new ModelProbe(loop, model(LlmWireFormat.ANTHROPIC, NEVER), own).said();

        assertThat(first.requests).isEmpty();
        assertThat(spare.requests.get(0).body().path("model").asText()).isEqualTo("gpt-own");
    }

    static LlmProviders providers(Map<String, String> settings, List<String> order, FakePublisher studio) {
        Map<String, String> all = new HashMap<>(Map.of("OPENLINES_OLLAMA", "off"));
        all.putAll(settings);
        ProviderChoices.Store store = new ProviderChoices.Store() {
            @Override
            public ProviderChoices load() {
                return new ProviderChoices(order, Map.of());
            }

            @Override
            public void save(ProviderChoices choices) {}
        };
        Alerts alerts = studio.alerts();
        LlmProviders providers = new LlmProviders(
                new ProviderChain(
                        "llm",
                        LlmProviders.known(TestSettings.mapping(AgentConfig.class, all), new Settings(all)),
                        store,
                        alerts,
                        InstantSource.system()),
                HTTP);
        providers.discover();
        return providers;
    }

    private LanguageModel model(LlmWireFormat wire, Duration patience) {
        LlmWireFormat other = wire == LlmWireFormat.OPENAI ? LlmWireFormat.OPENROUTER : LlmWireFormat.OPENAI;
        spare.streams(other.text("From the spare.", List.of("data: [DONE]")));
        Map<String, String> settings = new HashMap<>(wire.settings(first));
        settings.putAll(other.settings(spare));
        LlmProviders providers = providers(settings, List.of(wire.id()), studio);
        return new FailoverLanguageModel(
                providers, BACKEND, loop, studio, new FailoverLanguageModel.Timeouts(patience, NEVER, NEVER));
    }

    private String alert() {
        return studio.state.all(Alert.class).get(0).message();
    }
}
