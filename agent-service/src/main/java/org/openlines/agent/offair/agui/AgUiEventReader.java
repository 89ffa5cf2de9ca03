package org.openlines.agent.offair.agui;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.models.LlmBackend;
import org.openlines.agent.common.models.ServerSentEventStream;
import org.openlines.contracts.Json;
import org.openlines.providers.ProviderFailure;

/** Reads the events of one AG-UI run into words to speak and tools to run. */
final class AgUiEventReader implements ServerSentEventStream.Listener {
    private static final int MOST_CALLS = 8;

    private record Call(String name, StringBuilder arguments) {}

    private final LlmBackend.Listener listener;
    private final Runnable started;
    private final Map<String, Call> calls = new LinkedHashMap<>();
    private final Set<String> unspoken = new HashSet<>();
    private String messageId = "";
    private String callId = "";

    AgUiEventReader(LlmBackend.Listener listener, Runnable started) {
        this.listener = listener;
        this.started = started;
    }

    @Override
    public boolean event(@Nullable String name, String data) {
        JsonNode event = Json.read(data, JsonNode.class);
        switch (event.path("type").asText()) {
            case "RUN_STARTED" -> started.run();
            case "TEXT_MESSAGE_START", "TEXT_MESSAGE_CONTENT", "TEXT_MESSAGE_CHUNK" -> text(event);
            case "TEXT_MESSAGE_END" -> listener.text("\n");
            case "TOOL_CALL_START", "TOOL_CALL_ARGS", "TOOL_CALL_CHUNK" -> tool(event);
            // The backend has run this one itself.
            case "TOOL_CALL_RESULT" -> calls.remove(event.path("toolCallId").asText());
            case "RUN_ERROR" -> throw new ProviderFailure("reported an error", null);
            case "RUN_FINISHED" -> {
                listener.done(
                        calls.entrySet().stream()
                                .limit(MOST_CALLS)
                                .map(call -> ToolCall.tidied(
                                        call.getKey(),
                                        call.getValue().name(),
                                        call.getValue().arguments().toString()))
                                .toList(),
                        null);
                return true;
            }
            default -> listener.text("");
        }
        return false;
    }

    @Override
    public void ended() {
        throw new ProviderFailure("broke off in the middle of its answer", null);
    }

    @Override
    public void failed(Throwable cause) {
        listener.failed(cause);
    }

    private void text(JsonNode event) {
        String id = event.path("messageId").asText(messageId);
        if (!event.path("role").asText("assistant").equals("assistant")) {
            unspoken.add(id);
        }
        if (!unspoken.contains(id)) {
            listener.text(
                    (id.equals(messageId) ? "" : "\n") + event.path("delta").asText(""));
        }
        messageId = id;
    }

    private void tool(JsonNode event) {
        callId = event.path("toolCallId").asText(callId);
        calls.computeIfAbsent(callId, id -> new Call(event.path("toolCallName").asText(""), new StringBuilder()))
                .arguments()
                .append(event.path("delta").asText(""));
        listener.text("");
    }
}
