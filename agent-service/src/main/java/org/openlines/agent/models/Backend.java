package org.openlines.agent.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.agent.conversation.Cancellable;
import org.openlines.agent.conversation.ToolCall;
import org.openlines.service.providers.Provider;

/** One way of getting a streamed answer over the network. */
public interface Backend {
    /** Does not block. The listener is called in order, on any thread, perhaps also just after a cancel. */
    Cancellable stream(Provider provider, Ask ask, Listener listener);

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
