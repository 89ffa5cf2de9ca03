package org.openlines.agent.common.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.common.conversation.ToolCall;
import org.openlines.agent.common.loop.Cancellable;
import org.openlines.providers.Provider;

/** One way of getting a streamed answer over the network. */
public interface LlmBackend {
    /** Does not block. The listener is called in order, on any thread, perhaps also just after a cancel. */
    Cancellable stream(Provider provider, LlmRequest ask, Listener listener);

    interface Listener {
        /** Empty text is progress that is not speech, such as part of a tool call. */
        void text(String more);

        /** @param usage absent if the provider gave none */
        void done(List<ToolCall> calls, @Nullable Usage usage);

        void failed(Throwable cause);
    }

    /** @param input tokens that were not read from a cache */
    record Usage(int input, int cached, int output) {}
}
