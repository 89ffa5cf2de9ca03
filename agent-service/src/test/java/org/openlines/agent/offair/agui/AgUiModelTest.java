package org.openlines.agent.offair.agui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeechResult;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.ConversationThread;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.ToolSpec;
import org.openlines.agent.config.AgentConfig;
import org.openlines.agent.offair.agents.AgentModelFactory;
import org.openlines.agent.offair.agents.AgentTool;
import org.openlines.agent.testing.ModelProbe;
import org.openlines.agent.testing.Scene;
import org.openlines.agent.testing.ScriptedModel;
import org.openlines.agent.testing.SseStandIn;
import org.openlines.agent.testing.VirtualLoop;
import org.openlines.contracts.Alert;
import org.openlines.providers.HttpClients;
import org.openlines.servicetesting.FakePublisher;
import org.openlines.servicetesting.TestSettings;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class AgUiModelTest {
    private static final HttpClient HTTP = HttpClients.create(Duration.ofSeconds(2));
    private static final String STARTED = "data: {'type':'RUN_STARTED','threadId':'t','runId':'r'}";
    private static final String FINISHED = "data: {'type':'RUN_FINISHED','threadId':'t','runId':'r'}";
    private static final List<HistoryEntry> HISTORY =
            List.of(HistoryEntry.heard("One."), HistoryEntry.said("Two."), HistoryEntry.heard("Three."));

    private final ConversationThread loop = new ConversationThread();
    private final FakePublisher studio = new FakePublisher();
    private final SseStandIn server = new SseStandIn();

    @AfterEach
    void stop() {
        loop.close();
        server.close();
    }

    @Test
    void aStatefulBackendIsSentOnlyWhatIsNew() {
        server.streams(
                List.of(STARTED, "data: {'type':'TEXT_MESSAGE_CHUNK','messageId':'m','delta':'Four.'}", FINISHED));
        LanguageModel brain = brain(server.url(), true);

        assertThat(new ModelProbe(loop, brain, ModelProbe.about(HISTORY)).said().text())
                .isEqualTo("Four.");
        new ModelProbe(
                        loop,
                        brain,
                        ModelProbe.about(HistoryEntry.append(
                                HistoryEntry.append(HISTORY, HistoryEntry.said("Four.")), HistoryEntry.heard("Five."))))
                .said();
        assertThat(server.requests)
                .extracting(request -> request.body().path("messages").findValuesAsText("content"))
                .containsExactly(List.of("Three."), List.of("Five."));
    }

    @Test
    void anInterruptionClosesTheRun() {
        server.streams(List.of(
                STARTED, "data: {'type':'TEXT_MESSAGE_CHUNK','messageId':'m','delta':'Well, now'}", SseStandIn.STALL));
        ModelProbe asking = new ModelProbe(loop, brain(server.url(), false), ModelProbe.about(HISTORY));
        await().until(() -> asking.pieces.contains("Well,"));
        asking.interrupt();

        await().until(() -> server.hungUp);
    }

    @Test
    void anErrorIsToldToTheHostAndNotSpoken() {
        server.streams(List.of(STARTED, "data: {'type':'RUN_ERROR','message':'Secret.'}"));
        SpeechResult said = new ModelProbe(loop, brain(server.url(), false), ModelProbe.about(HISTORY)).said();

        assertThat(said.ending()).isEqualTo(SpeechResult.Ending.NO_WORDS);
        assertThat(studio.state.all(Alert.class))
                .singleElement()
                .asString()
                .contains("AG-UI")
                .doesNotContain("Secret");
    }

    @Test
    void theKeyGoesOnlyToTheServerThatItWasSetFor() {
        try (SseStandIn other = new SseStandIn()) {
            server.streams(List.of(STARTED, FINISHED));
            other.streams(List.of(STARTED, FINISHED));
            new ModelProbe(loop, brain(server.url() + "/sales", false), ModelProbe.about(HISTORY)).said();
            new ModelProbe(loop, brain(other.url(), false), ModelProbe.about(HISTORY)).said();

            assertThat(server.requests.get(0).headers().get("Authorization")).containsExactly("Bearer key-1");
            assertThat(other.requests.get(0).headers()).doesNotContainKey("Authorization");
        }
    }

    @Test
    @Requires(Prerequisite.AG_UI)
    void aServerOnTheRealPackageAcceptsTheRunsAndIsUnderstood() throws IOException {
        String python = Prerequisite.AG_UI.path().toString();
        Process process = new ProcessBuilder(python, "src/test/resources/agui_server.py").start();
        try (var output = new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            String url = output.readLine();
            for (boolean stateful : List.of(false, true)) {
                LanguageModel brain = brain(url, stateful);
                ToolSpec tool = AgentTool.TAKE_MESSAGE.spec();

                SpeechResult first = new ModelProbe(loop, brain, ModelProbe.about(HISTORY, tool)).said();
                assertThat(first.text()).isEqualTo("You said Three.");
                assertThat(first.calls())
                        .containsExactly(new ToolCall("t2", "take_message", "{\"message\":\"Three.\"}"));
                List<HistoryEntry> more = HistoryEntry.append(
                        HistoryEntry.append(HISTORY, HistoryEntry.said(first.text())),
                        HistoryEntry.used(
                                List.of(new HistoryEntry.Used(first.calls().get(0), "Saved."))));
                assertThat(new ModelProbe(loop, brain, ModelProbe.about(more, tool))
                                .said()
                                .text())
                        .isEqualTo("Tool t2 gave Saved. I was sent " + (stateful ? 1 : 7) + " messages.");
            }
        } finally {
            process.destroy();
        }
    }

    private LanguageModel brain(String url, boolean stateful) {
        AgentConfig config = TestSettings.mapping(
                AgentConfig.class, Map.of("AGUI_BACKEND_URL", server.url(), "AGUI_API_KEY", "key-1"));
        return new AgentModelFactory(new ScriptedModel(new VirtualLoop()), HTTP, loop, studio.alerts(), config)
                .of(Scene.agent("{'brain':'ag_ui','backend_url':'" + url + "','stateful':" + stateful + "}"));
    }
}
