package org.openlines.agent.common.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.testing.ModelProbe;
import org.openlines.contracts.Alert;
import org.openlines.providers.HttpClients;
import org.openlines.servicetesting.FakePublisher;

/** Against a real OpenAI-compatible server. Its words cannot be judged, so this checks the way that they come. */
@EnabledIfEnvironmentVariable(
        named = "OPENLINES_TEST_LLM_URL",
        matches = ".+",
        disabledReason = "Set OPENLINES_TEST_LLM_URL to a model server; docs/providers.md says how to start one")
class RealModelTest {
    @Test
    void answersInSpeakablePiecesWithAndWithoutTools() {
        FakePublisher studio = new FakePublisher();
        LlmProviders providers = LlmProviderContractTest.providers(
                Map.of("OPENLINES_LLM_URL", System.getenv("OPENLINES_TEST_LLM_URL")), List.of(), studio);
        HttpClient http = HttpClients.create(Duration.ofSeconds(2));
        Duration wait = Duration.ofSeconds(80);
        try (ConversationThread loop = new ConversationThread()) {
            LanguageModel model = new FailoverLanguageModel(
                    providers,
                    new LangChainBackend(http),
                    loop,
                    studio,
                    new FailoverLanguageModel.Timeouts(wait, wait, wait));
            List<HistoryEntry> history =
                    List.of(HistoryEntry.said("Hello."), HistoryEntry.heard("What is the capital of France?"));

            SpeechResult plain = new ModelProbe(loop, model, ModelProbe.about(history)).said();

            SpeechResult withTools =
                    new ModelProbe(loop, model, ModelProbe.about(history, AgentTool.TAKE_MESSAGE.spec())).said();

            assertThat(plain.text()).isNotBlank().doesNotContain("*", "<");
            assertThat(List.of(plain.ending(), withTools.ending())).containsOnly(SpeechResult.Ending.WHOLE);
            assertThat(studio.state.all(Alert.class)).isEmpty();
        }
    }
}
