package org.openlines.queue.privacy;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openlines.queue.board.Entry;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.store.Page;
import org.openlines.queue.store.Rows;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Requester;

/** The append-only log. Its table refuses updates and deletions, so nothing that could be erased may go in. */
@Path(AuditLog.PATH)
public class AuditLog {
    public static final String PATH = "/api/audit";

    public record Logged(String id, Instant at, String actor, String action, String detail) {}

    private final Jdbi jdbi;
    private final Wiring.Outboxes outboxes;

    AuditLog(Jdbi jdbi, Wiring.Outboxes outboxes) {
        this.jdbi = jdbi;
        this.outboxes = outboxes;
    }

    public static void append(Handle handle, Entry.Audit entry) {
        handle.execute(
                "INSERT INTO audit VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                entry.id(),
                entry.at(),
                entry.actor(),
                entry.action(),
                entry.detail());
    }

    static void append(Handle handle, String actor, String action, String detail) {
        handle.execute(
                "INSERT INTO audit VALUES (?, now(), ?, ?, ?)",
                UUID.randomUUID().toString(),
                actor,
                action,
                detail);
    }

    @GET
    public Map<String, List<Logged>> list(@BeanParam Requester who, @BeanParam Page page) {
        Roles.hostOnly(who, "read the audit log");
        outboxes.entries().flushIfReachable();
        return Map.of(
                "entries", Rows.list(jdbi, Logged.class, "SELECT * FROM audit ORDER BY at DESC, id" + page.sql()));
    }
}
