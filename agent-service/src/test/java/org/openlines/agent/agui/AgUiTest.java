package org.openlines.agent.agui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openlines.agent.agents.Brains;
import org.openlines.agent.agents.Tool;
import org.openlines.agent.conversation.Entry;
import org.openlines.agent.conversation.Said;
import org.openlines.agent.conversation.ThreadLoop;
import org.openlines.agent.conversation.ToolCall;
import org.openlines.agent.models.Model;
import org.openlines.agent.models.ToolSpec;
import org.openlines.agent.testing.Asking;
import org.openlines.agent.testing.Recorder;
import org.openlines.agent.testing.Scene;
import org.openlines.agent.testing.ScriptedModel;
import org.openlines.agent.testing.VirtualLoop;
import org.openlines.agent.testing.WireStandIn;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Settings;
import org.openlines.messaging.Alerts;
import org.openlines.testing.Prerequisite;
import org.openlines.testing.Requires;

class AgUiTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String STARTED = "data: {'type':'RUN_STARTED','threadId':'t','runId':'r'}";
    private static final String FINISHED = "data: {'type':'RUN_FINISHED','threadId':'t','runId':'r'}";
    private static final List<Entry> HISTORY = List.of(Entry.heard("One."), Entry.said("Two."), Entry.heard("Three."));

    private final ThreadLoop loop = new ThreadLoop();
    private final Recorder studio = new Recorder();
    private final WireStandIn server = new WireStandIn();

    @AfterEach
    void stop() {
        loop.close();
        server.close();
    }

    @Test
    void aStatefulBackendIsSentOnlyWhatIsNew() {
        server.streams(
                List.of(STARTED, "data: {'type':'TEXT_MESSAGE_CHUNK','messageId':'m','delta':'Four.'}", FINISHED));
        Model brain = brain(server.url(), true);

        assertThat(new Asking(loop, brain, Asking.about(HISTORY)).said().text()).isEqualTo("Four.");
        new Asking(
                        loop,
                        brain,
                        Asking.about(Entry.append(Entry.append(HISTORY, Entry.said("Four.")), Entry.heard("Five."))))
                .said();
        assertThat(server.requests)
                .extracting(request -> request.body().path("messages").findValuesAsText("content"))
                .containsExactly(List.of("Three."), List.of("Five."));
    }

    @Test
    void anInterruptionClosesTheRun() {
        server.streams(List.of(
                STARTED, "data: {'type':'TEXT_MESSAGE_CHUNK','messageId':'m','delta':'Well, now'}", WireStandIn.STALL));
        Asking asking = new Asking(loop, brain(server.url(), false), Asking.about(HISTORY));
        await().until(() -> asking.pieces.contains("Well,"));
        asking.interrupt();

        await().until(() -> server.hungUp);
    }

    @Test
    void anErrorIsToldToTheHostAndNotSpoken() {
        server.streams(List.of(STARTED, "data: {'type':'RUN_ERROR','message':'Secret.'}"));
        Said said = new Asking(loop, brain(server.url(), false), Asking.about(HISTORY)).said();

        assertThat(said.ending()).isEqualTo(Said.Ending.NO_WORDS);
        assertThat(studio.state.all(Alert.class))
                .singleElement()
                .asString()
                .contains("AG-UI")
                .doesNotContain("Secret");
    }

    @Test
    void theKeyGoesOnlyToTheServerThatItWasSetFor() {
        try (WireStandIn other = new WireStandIn()) {
            server.streams(List.of(STARTED, FINISHED));
            other.streams(List.of(STARTED, FINISHED));
            new Asking(loop, brain(server.url() + "/sales", false), Asking.about(HISTORY)).said();
            new Asking(loop, brain(other.url(), false), Asking.about(HISTORY)).said();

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
                Model brain = brain(url, stateful);
                ToolSpec tool = Tool.TAKE_MESSAGE.spec();

                Said first = new Asking(loop, brain, Asking.about(HISTORY, tool)).said();
                assertThat(first.text()).isEqualTo("You said Three.");
                assertThat(first.calls())
                        .containsExactly(new ToolCall("t2", "take_message", "{\"message\":\"Three.\"}"));
                List<Entry> more = Entry.append(
                        Entry.append(HISTORY, Entry.said(first.text())),
                        Entry.used(List.of(new Entry.Used(first.calls().get(0), "Saved."))));
                assertThat(new Asking(loop, brain, Asking.about(more, tool))
                                .said()
                                .text())
                        .isEqualTo("Tool t2 gave Saved. I was sent " + (stateful ? 1 : 7) + " messages.");
            }
        } finally {
            process.destroy();
        }
    }

    private Model brain(String url, boolean stateful) {
        Settings settings = new Settings(Map.of("AGUI_BACKEND_URL", server.url(), "AGUI_API_KEY", "key-1"));
        return new Brains(new ScriptedModel(new VirtualLoop()), HTTP, loop, new Alerts(studio, studio.state), settings)
                .of(Scene.agent("{'brain':'ag_ui','backend_url':'" + url + "','stateful':" + stateful + "}"));
    }
}
