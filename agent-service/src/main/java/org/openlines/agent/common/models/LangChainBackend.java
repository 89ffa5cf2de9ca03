package org.openlines.agent.common.models;

import dev.langchain4j.agent.tool.ToolExecutionRequest;
import dev.langchain4j.agent.tool.ToolSpecification;
import dev.langchain4j.data.message.AiMessage;
import dev.langchain4j.data.message.ChatMessage;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.ToolExecutionResultMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.anthropic.AnthropicStreamingChatModel;
import dev.langchain4j.model.anthropic.AnthropicTokenUsage;
import dev.langchain4j.model.chat.StreamingChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.json.JsonObjectSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.PartialToolCall;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import dev.langchain4j.model.openai.OpenAiStreamingChatModel;
import dev.langchain4j.model.openai.OpenAiTokenUsage;
import dev.langchain4j.model.output.TokenUsage;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.providers.Provider;

/** Anthropic and everything OpenAI-compatible, through LangChain4j. */
public final class LangChainBackend implements LlmBackend {
    private static final int MOST_CLIENTS = 64;
    private static final int MOST_TOOL_CALLS = 8;

    private record Client(Provider provider, int maxTokens) {}

    private final LangChainHttpClient transport;
    private final Map<Client, StreamingChatModel> clients = new ConcurrentHashMap<>();

    public LangChainBackend(HttpClient http) {
        transport = new LangChainHttpClient(http);
    }

    @Override
    public Cancellable stream(Provider provider, LlmRequest ask, Listener listener) {
        if (clients.size() > MOST_CLIENTS) {
            clients.clear();
        }
        StreamingChatModel model = clients.computeIfAbsent(new Client(provider, ask.maxTokens()), this::build);
        ChatRequest request = ChatRequest.builder()
                .messages(messages(ask))
                .toolSpecifications(
                        ask.tools().stream().map(LangChainBackend::tool).toList())
                .build();
        return transport.capture(() -> model.chat(request, new Handler(listener)));
    }

    private StreamingChatModel build(Client client) {
        Provider provider = client.provider();
        if (provider.id().equals(LlmProviders.ANTHROPIC)) {
            return AnthropicStreamingChatModel.builder()
                    .httpClientBuilder(transport)
                    .baseUrl(provider.at("/").toString())
                    .apiKey(provider.key())
                    .modelName(provider.model())
                    .maxTokens(client.maxTokens())
                    .cacheSystemMessages(true)
                    .cacheTools(true)
                    // Marks the last message as well, so that the conversation so far is cached too.
                    .customParameters(Map.of("cache_control", Map.of("type", "ephemeral")))
                    .build();
        }
        var builder = OpenAiStreamingChatModel.builder()
                .httpClientBuilder(transport)
                .baseUrl(provider.at("").toString())
                .apiKey(provider.key())
                .modelName(provider.model())
                // llama.cpp repeats the id in every chunk of a tool call.
                .accumulateToolCallId(false);
        return switch (provider.id()) {
            case LlmProviders.OPENAI ->
                builder.maxCompletionTokens(client.maxTokens()).build();
            case LlmProviders.OLLAMA ->
                builder.maxTokens(client.maxTokens()).reasoningEffort("none").build();
            default -> builder.maxTokens(client.maxTokens()).build();
        };
    }

    private static List<ChatMessage> messages(LlmRequest ask) {
        List<ChatMessage> messages = new ArrayList<>();
        messages.add(SystemMessage.from(ask.system()));
        for (HistoryEntry entry : ask.alternating()) {
            if (entry.kind() == HistoryEntry.Kind.HEARD) {
                messages.add(UserMessage.from(entry.text()));
                continue;
            }
            List<ToolExecutionRequest> calls = entry.tools().stream()
                    .map(tool -> ToolExecutionRequest.builder()
                            .id(tool.call().id())
                            .name(tool.call().name())
                            .arguments(tool.call().arguments())
                            .build())
                    .toList();
            messages.add(AiMessage.builder()
                    .text(entry.text().isEmpty() ? null : entry.text())
                    .toolExecutionRequests(calls)
                    .build());
            entry.tools()
                    .forEach(tool -> messages.add(ToolExecutionResultMessage.from(
                            tool.call().id(), tool.call().name(), tool.result())));
        }
        return messages;
    }

    private static ToolSpecification tool(ToolSpec spec) {
        JsonObjectSchema.Builder schema = JsonObjectSchema.builder();
        spec.parameters().forEach(parameter -> schema.addStringProperty(parameter.name(), parameter.description()));
        schema.required(spec.parameters().stream()
                .filter(ToolSpec.Parameter::required)
                .map(ToolSpec.Parameter::name)
                .toList());
        return ToolSpecification.builder()
                .name(spec.name())
                .description(spec.description())
                .parameters(schema.build())
                .build();
    }

    private record Handler(Listener listener) implements StreamingChatResponseHandler {
        @Override
        public void onPartialResponse(String text) {
            listener.text(text);
        }

        @Override
        public void onPartialToolCall(PartialToolCall call) {
            listener.text("");
        }

        @Override
        public void onCompleteResponse(ChatResponse response) {
            List<ToolCall> calls = response.aiMessage().toolExecutionRequests().stream()
                    .limit(MOST_TOOL_CALLS)
                    .map(call -> ToolCall.tidied(call.id(), call.name(), call.arguments()))
                    .toList();
            listener.done(calls, usage(response.tokenUsage()));
        }

        @Override
        public void onError(Throwable cause) {
            listener.failed(cause);
        }

        private static @Nullable Usage usage(@Nullable TokenUsage usage) {
            if (usage == null || usage.inputTokenCount() == null) {
                return null;
            }
            int input = usage.inputTokenCount();
            int output = count(usage.outputTokenCount());
            if (usage instanceof AnthropicTokenUsage anthropic) {
                // Writing to the cache costs a quarter more than plain input.
                int written = count(anthropic.cacheCreationInputTokens()) * 5 / 4;
                return new Usage(input + written, count(anthropic.cacheReadInputTokens()), output);
            }
            int cached = usage instanceof OpenAiTokenUsage openAi && openAi.inputTokensDetails() != null
                    ? count(openAi.inputTokensDetails().cachedTokens())
                    : 0;
            return new Usage(input - cached, cached, output);
        }

        private static int count(@Nullable Integer tokens) {
            return tokens == null ? 0 : tokens;
        }
    }
}
