package org.openlines.agent.offair.agui;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.ReplySource;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.agent.common.loop.ConversationLoop;
import org.openlines.agent.common.models.LanguageModel;
import org.openlines.agent.common.models.LlmAttempt;
import org.openlines.agent.common.models.LlmBackend;
import org.openlines.agent.common.models.LlmRequest;
import org.openlines.agent.common.models.ServerSentEventStream;
import org.openlines.agent.common.models.ToolSpec;
import org.openlines.contracts.Json;
import org.openlines.contracts.Severity;
import org.openlines.messaging.Alerts;
import org.openlines.providers.Provider;
import org.openlines.providers.ProviderFailure;

/** An AG-UI backend as the model of one call. The call's sid is the AG-UI thread id. */
public final class AgUiModel implements LanguageModel {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final String ALERT = "provider-ag-ui";

    private final Provider backend;
    private final boolean stateful;
    private final HttpClient http;
    private final ConversationLoop loop;
    private final Alerts alerts;
    /** How many entries a stateful backend has had; unknown after a restart. */
    private volatile int delivered = -1;

    public AgUiModel(Provider backend, boolean stateful, HttpClient http, ConversationLoop loop, Alerts alerts) {
        this.backend = backend;
        this.stateful = stateful;
        this.http = http;
        this.loop = loop;
        this.alerts = alerts;
    }

    @Override
    public boolean available() {
        return backend.ready();
    }

    @Override
    public Cancellable stream(LlmRequest ask, ReplySource.Listener listener) {
        LlmBackend.Listener outcome = new LlmBackend.Listener() {
            @Override
            public void text(String more) {
                listener.text(more);
            }

            @Override
            public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
                listener.done(calls);
                alerts.clear(ALERT);
            }

            @Override
            public void failed(Throwable cause) {
                String message =
                        backend.name() + " " + ProviderFailure.of(cause).getMessage() + ".";
                alerts.raise(ALERT, Severity.ERROR, message + " Its callers get voicemail.");
                listener.failed();
            }
        };
        return new LlmAttempt(loop, PATIENCE, outcome).start(this::run, backend, ask);
    }

    private Cancellable run(Provider server, LlmRequest ask, LlmBackend.Listener listener) {
        Map<String, List<String>> headers =
                server.key() == null ? Map.of() : Map.of("Authorization", List.of("Bearer " + server.key()));
        AgUiEventReader events =
                new AgUiEventReader(listener, () -> delivered = ask.history().size());
        return ServerSentEventStream.post(
                http, server.at(""), headers, input(ask).toString(), events);
    }

    private ObjectNode input(LlmRequest ask) {
        ObjectNode input = Json.MAPPER
                .createObjectNode()
                .put("threadId", ask.leg())
                .put("runId", UUID.randomUUID().toString());
        input.putObject("state");
        input.putObject("forwardedProps");
        List<HistoryEntry> history = ask.history();
        int lastSaid = IntStream.range(0, history.size())
                .filter(i -> history.get(i).kind() == HistoryEntry.Kind.SAID)
                .max()
                .orElse(-1);
        ArrayNode messages = input.putArray("messages");
        ArrayNode context = input.putArray("context");
        if (stateful) {
            context.addObject().put("description", "Instructions").put("value", ask.system());
            if (lastSaid >= 0) {
                context.addObject()
                        .put("description", "All that the caller heard of the last reply")
                        .put("value", history.get(lastSaid).text());
            }
        } else {
            message(messages, ask.leg() + "-system", "system").put("content", ask.system());
        }
        int from = !stateful ? 0 : delivered < 0 ? lastSaid + 1 : delivered;
        for (int i = from; i < history.size(); i++) {
            add(messages, ask.leg() + "-" + i, history.get(i));
        }
        ArrayNode tools = input.putArray("tools");
        ask.tools().forEach(tool -> describe(tools.addObject(), tool));
        return input;
    }

    /** A stateful backend is not sent its own replies and tool calls, which it remembers. */
    private void add(ArrayNode messages, String id, HistoryEntry entry) {
        if (entry.kind() == HistoryEntry.Kind.HEARD) {
            message(messages, id, "user").put("content", entry.text());
        } else if (entry.kind() == HistoryEntry.Kind.SAID && !stateful) {
            message(messages, id, "assistant").put("content", entry.text());
        } else if (!stateful) {
            ArrayNode calls = message(messages, id, "assistant").putArray("toolCalls");
            entry.tools()
                    .forEach(tool -> calls.addObject()
                            .put("id", tool.call().id())
                            .put("type", "function")
                            .putObject("function")
                            .put("name", tool.call().name())
                            .put("arguments", tool.call().arguments()));
        }
        entry.tools()
                .forEach(tool -> message(messages, id + "-" + tool.call().id(), "tool")
                        .put("content", tool.result())
                        .put("toolCallId", tool.call().id()));
    }

    private static ObjectNode message(ArrayNode messages, String id, String role) {
        return messages.addObject().put("id", id).put("role", role);
    }

    private static void describe(ObjectNode json, ToolSpec tool) {
        ObjectNode schema = json.put("name", tool.name())
                .put("description", tool.description())
                .putObject("parameters")
                .put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        ArrayNode required = schema.putArray("required");
        for (ToolSpec.Parameter parameter : tool.parameters()) {
            properties.putObject(parameter.name()).put("type", "string").put("description", parameter.description());
            if (parameter.required()) {
                required.add(parameter.name());
            }
        }
    }
}
