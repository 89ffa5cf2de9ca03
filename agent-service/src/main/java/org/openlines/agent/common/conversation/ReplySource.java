package org.openlines.agent.common.conversation;

import java.util.List;
import org.openlines.agent.common.loop.Cancellable;

/** Where the words of one reply come from: a model, a backend, or a script. */
public interface ReplySource {
    /** Returns at once. The listener is called on the loop, and never after a cancel. */
    Cancellable start(Listener listener);

    /** Ends with one call of {@link #done} or {@link #failed}. */
    interface Listener {
        void text(String more);

        /** Failover in mid-answer: discards the text that has not gone to speech, and returns the text that has. */
        String rewind();

        void done(List<ToolCall> calls);

        void failed();
    }

    static ReplySource of(String words) {
        return listener -> {
            listener.text(words);
            listener.done(List.of());
            return Cancellable.NOTHING;
        };
    }
}
