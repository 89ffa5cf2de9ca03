package org.openlines.queue.audit;

import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.openlines.queue.board.DatabaseEntry;

/** Appends to the audit log. Its table refuses updates and deletions, so nothing that could be erased may go in. */
public final class AuditLog {
    private AuditLog() {}

    public static void append(Handle handle, DatabaseEntry.Audit entry) {
        handle.execute(
                "INSERT INTO audit VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                entry.id(),
                entry.at(),
                entry.actor(),
                entry.action(),
                entry.detail());
    }

    public static void append(Handle handle, String actor, String action, String detail) {
        handle.execute(
                "INSERT INTO audit VALUES (?, now(), ?, ?, ?)",
                UUID.randomUUID().toString(),
                actor,
                action,
                detail);
    }
}
