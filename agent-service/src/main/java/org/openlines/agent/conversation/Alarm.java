package org.openlines.agent.conversation;

import java.time.Duration;

/** A timer that is set again and again, of which only the latest setting counts. */
public final class Alarm {
    private final Loop loop;
    private Cancellable pending = Cancellable.NOTHING;

    public Alarm(Loop loop) {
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
