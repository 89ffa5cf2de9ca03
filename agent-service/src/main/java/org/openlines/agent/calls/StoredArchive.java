package org.openlines.agent.calls;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.openlines.agent.storage.Table;
import org.openlines.agent.storage.Workers;

/** {@link Archive} in PostgreSQL. */
public record StoredArchive(Table<CallRecord> calls, Table<Note> messages, Table<Note> memories, Workers workers)
        implements Archive {
    private static final int MOST_MEMORIES = 100;

    @Override
    public void save(CallRecord call) {
        calls.save(call);
    }

    @Override
    public void leaveMessage(Note message) {
        messages.save(message);
    }

    @Override
    public void remember(Note memory) {
        memories.save(memory);
    }

    @Override
    public CompletableFuture<List<Note>> memoriesOf(String personId) {
        return workers.read(() -> memories.newestWith("person_id", personId, MOST_MEMORIES));
    }
}
