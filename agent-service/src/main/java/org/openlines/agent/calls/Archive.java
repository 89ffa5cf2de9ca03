package org.openlines.agent.calls;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What calls with agents store and look up. Nothing blocks, and results arrive on the loop. */
public interface Archive {
    void save(CallRecord call);

    void leaveMessage(Note message);

    void remember(Note memory);

    /** Newest first. */
    CompletableFuture<List<Note>> memoriesOf(String personId);
}
