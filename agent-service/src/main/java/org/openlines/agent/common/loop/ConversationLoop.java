package org.openlines.agent.common.loop;

import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.Executor;

/**
 * The event loop that all conversations share, and their clock. Nothing on it may block, which is why a cancel never
 * waits for another call's model.
 */
public interface ConversationLoop extends InstantSource, Executor {
    /** Cancelled from the loop, the task is certain not to run. */
    Cancellable after(Duration delay, Runnable task);
}
