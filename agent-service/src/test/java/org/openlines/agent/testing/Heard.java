package org.openlines.agent.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.conversation.ToolCall;
import org.openlines.agent.models.Backend;

/** Keeps what a backend reports. */
public final class Heard implements Backend.Listener {
    public final CompletableFuture<List<ToolCall>> end = new CompletableFuture<>();

    @Override
    public void text(String more) {}

    @Override
    public void done(List<ToolCall> calls, Backend.Usage usage) {
        end.complete(calls);
    }

    @Override
    public void failed(Throwable cause) {
        end.completeExceptionally(cause);
    }
}
