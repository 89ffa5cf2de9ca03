package org.openlines.agent.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.models.LlmBackend;

/** Keeps what a backend reports. */
public final class RecordingBackendListener implements LlmBackend.Listener {
    public final CompletableFuture<List<ToolCall>> end = new CompletableFuture<>();

    @Override
    public void text(String more) {}

    @Override
    public void done(List<ToolCall> calls, LlmBackend.Usage usage) {
        end.complete(calls);
    }

    @Override
    public void failed(Throwable cause) {
        end.completeExceptionally(cause);
    }
}
