package org.openlines.agent.common.conversation;

import org.openlines.agent.common.loop.Cancellable;

import java.util.List;

/** Where the words of one reply come from: a model, a backend, or a script. */
public interface ReplySource {
    /** Returns at once. The listener is called on the loop, and never after a cancel. */
    Cancellable start(Listener listener);

    /** Ends with one call of {@link #done} or {@link #failed}. */
    interface Listener {
        void text(String more);

        /** The writer broke off and another takes over: forgets what is unspoken, and gives what is past recall. */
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
