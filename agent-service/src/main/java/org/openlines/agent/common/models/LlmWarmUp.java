package org.openlines.agent.common.models;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.agent.common.conversation.HistoryEntry;
import org.openlines.agent.common.conversation.SpeakableText;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.providers.Provider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a few requests through the whole model path to a socket of its own. Loading those classes takes about a
 * second, which the first caller would otherwise wait for, and every other conversation with them.
 */
public final class LlmWarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(LlmWarmUp.class);
    private static final int ROUNDS = 5;
    private static final byte[] ANSWER = """
            data: {"choices":[{"index":0,"delta":{"role":"assistant","content":"Warm, *nods* and ready."}}]}

            data: {"choices":[{"index":0,"delta":{},"finish_reason":"stop"}],"usage":{"prompt_tokens":1}}

            data: [DONE]

            """.getBytes(StandardCharsets.UTF_8);

    private LlmWarmUp() {}

    public static void run(LlmBackend backend) {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
            server.createContext("/", exchange -> {
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(ANSWER);
                exchange.close();
            });
            server.start();
            try {
                URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
                for (int i = 0; i < ROUNDS; i++) {
                    ask(
                            backend,
                            new Provider(
                                    LlmProviders.CUSTOM, "Warm-up", Provider.Kind.SERVER, url, "none", null, true));
                }
            } finally {
                server.stop(0);
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn("The warm-up failed, so the first reply will be slow", e);
        }
    }

    private static void ask(LlmBackend backend, Provider provider) {
        ToolSpec tool = ToolSpec.of("tool", "A tool.").needs("text", "Text.");
        CompletableFuture<Boolean> answered = new CompletableFuture<>();
        LlmRequest ask =
                LlmRequest.reply("", ModelChoice.ANY, "Warm up.", List.of(HistoryEntry.said("Hello.")), List.of(tool));
        backend.stream(provider, ask, new LlmBackend.Listener() {
            @Override
            public void text(String more) {
                ConversationText.isBackchannel(SpeakableText.clean(more));
            }

            @Override
            public void done(List<ToolCall> calls, LlmBackend.@Nullable Usage usage) {
                answered.complete(true);
            }

            @Override
            public void failed(Throwable cause) {
                answered.completeExceptionally(cause);
            }
        });
        answered.orTimeout(10, TimeUnit.SECONDS).join();
    }
}
