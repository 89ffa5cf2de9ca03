package org.openlines.queue.audit;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.RoleChecks;
import org.openlines.service.Requester;

/** Reading the audit log. */
@Path(QueuePaths.AUDIT)
public class AuditLogResource {
    public record AuditEntry(String id, Instant at, String actor, String action, String detail) {}

    private final Jdbi jdbi;
    private final BoardOutboxes outboxes;

    AuditLogResource(Jdbi jdbi, BoardOutboxes outboxes) {
        this.jdbi = jdbi;
        this.outboxes = outboxes;
    }

    @GET
    public Map<String, List<AuditEntry>> list(@BeanParam Requester who, @BeanParam PageParams page) {
        RoleChecks.hostOnly(who, "read the audit log");
        outboxes.entries().flushIfReachable();
        return Map.of(
                "entries",
                SqlRows.list(jdbi, AuditEntry.class, "SELECT * FROM audit ORDER BY at DESC, id" + page.sql()));
    }
}
