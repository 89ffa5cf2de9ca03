package org.openlines.agent.common.loop;

import java.time.Duration;

/** A one-shot timer. Setting it again cancels the earlier task. */
public final class ResettableTimer {
    private final ConversationLoop loop;
    private Cancellable pending = Cancellable.NOTHING;

    public ResettableTimer(ConversationLoop loop) {
        this.loop = loop;
    }

    public void set(Duration delay, Runnable task) {
        pending.cancel();
        pending = loop.after(delay, task);
    }

    public void clear() {
        pending.cancel();
    }
}
