package org.openlines.gateway.call;

import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Ticks every session and sends what was heard, for as long as there is a call. Confined to the {@link CallThread}. */
final class CallTicker {
    static final Duration TICK = Duration.ofMillis(10);

    private final CallThread thread;
    private final ConnectedCalls calls;
    private final HeardBatcher heard;
    private @Nullable Future<?> ticking;

    CallTicker(CallThread thread, ConnectedCalls calls, HeardBatcher heard) {
        this.thread = thread;
        this.calls = calls;
        this.heard = heard;
    }

    void startIfStopped() {
        if (ticking == null) {
            ticking = thread.every(TICK, this::tick);
        }
    }

    private void tick() {
        long nowMs = CallThread.nowMs();
        calls.forEach(call -> CallThread.guarded(() -> call.session.tick(nowMs)).run());
        heard.sendIfDue(nowMs);
        if (calls.isEmpty() && ticking != null) {
            ticking.cancel(false);
            ticking = null;
        }
    }
}
