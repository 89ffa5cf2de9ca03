package org.openlines.agent.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.openlines.agent.agents.Tool;
import org.openlines.agent.conversation.Entry;
import org.openlines.agent.conversation.Said;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.testing.Asking;
import org.openlines.agent.testing.Recorder;
import org.openlines.contracts.Alert;

/** Against a real OpenAI-compatible server. Its words cannot be judged, so this checks the way that they come. */
@EnabledIfEnvironmentVariable(
        named = "OPENLINES_TEST_LLM_URL",
        matches = ".+",
        disabledReason = "Set OPENLINES_TEST_LLM_URL to a model server; docs/providers.md says how to start one")
class RealModelTest {
    @Test
    void answersInSpeakablePiecesWithAndWithoutTools() {
        Recorder studio = new Recorder();
        Providers providers = ProviderContractTest.providers(
                Map.of("OPENLINES_LLM_URL", System.getenv("OPENLINES_TEST_LLM_URL")), List.of(), studio);
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        Duration wait = Duration.ofSeconds(80);
        try (ThreadLoop loop = new ThreadLoop()) {
            Model model = new FallbackModel(
                    providers, new LangChainBackend(http), loop, studio, new FallbackModel.Patience(wait, wait, wait));
            List<Entry> history = List.of(Entry.said("Hello."), Entry.heard("What is the capital of France?"));

            Said plain = new Asking(loop, model, Asking.about(history)).said();

            Said withTools = new Asking(loop, model, Asking.about(history, Tool.TAKE_MESSAGE.spec())).said();

            assertThat(plain.text()).isNotBlank().doesNotContain("*", "<");
            assertThat(List.of(plain.ending(), withTools.ending())).containsOnly(Said.Ending.WHOLE);
            assertThat(studio.state.all(Alert.class)).isEmpty();
        }
    }
}
