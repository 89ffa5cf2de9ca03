package org.openlines.agent.offair.records;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What calls with agents store and look up. Nothing blocks, and results arrive on the loop. */
public interface AgentCallStore {
    void save(AgentCallRecord call);

    void leaveMessage(AgentNote message);

    void remember(AgentNote memory);

    /** Newest first. */
    CompletableFuture<List<AgentNote>> memoriesOf(String personId);
}
