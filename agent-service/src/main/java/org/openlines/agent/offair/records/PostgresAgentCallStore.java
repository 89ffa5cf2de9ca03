package org.openlines.agent.offair.records;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.common.storage.DatabaseReadPool;
import org.openlines.agent.common.storage.JsonTable;

/** {@link AgentCallStore} in PostgreSQL. */
public record PostgresAgentCallStore(
        JsonTable<AgentCallRecord> calls,
        JsonTable<AgentNote> messages,
        JsonTable<AgentNote> memories,
        DatabaseReadPool reads)
        implements AgentCallStore {
    private static final int MOST_MEMORIES = 100;

    @Override
    public void save(AgentCallRecord call) {
        calls.save(call);
    }

    @Override
    public void leaveMessage(AgentNote message) {
        messages.save(message);
    }

    @Override
    public void remember(AgentNote memory) {
        memories.save(memory);
    }

    @Override
    public CompletableFuture<List<AgentNote>> memoriesOf(String personId) {
        return reads.read(() -> memories.newestWith("person_id", personId, MOST_MEMORIES));
    }
}
