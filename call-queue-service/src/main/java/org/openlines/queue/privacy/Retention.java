package org.openlines.queue.privacy;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.queue.board.Regions;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Expires callers' details, voicemail and own tracks once their region's time is up. What was aired stays. */
@Startup
@Singleton
public class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final int WARNING_DAYS = 7;
    private static final int BATCH = 500;

    /** Takes the days by region as JSON, and the days for any other. */
    private static final String EXPIRY =
            " + make_interval(days => coalesce(CAST(CAST(:days AS jsonb) ->> %s.region AS integer), :other))";

    private static final String CALLS = "SELECT c.call_sid, c.ended_at" + EXPIRY.formatted("c") + " AS expires_at"
            + " FROM calls c LEFT JOIN people p ON p.id = c.person_id WHERE NOT c.expired AND p.legal_hold IS NOT TRUE";

    public record Expiring(
            int withinDays,
            int calls,
            int voicemail,
            @Nullable Instant firstAt) {}

    private final Jdbi jdbi;
    private final Desk desk;
    private final CallLog log;
    private final Erasures erasures;

    @SuppressWarnings("FutureReturnValueIgnored") // a round catches what it throws
    Retention(Jdbi jdbi, Desk desk, CallLog log, Erasures erasures) {
        this.jdbi = jdbi;
        this.desk = desk;
        this.log = log;
        this.erasures = erasures;
        Executors.newSingleThreadScheduledExecutor(Threads.named("retention"))
                .scheduleWithFixedDelay(this::round, 2, 60, TimeUnit.MINUTES);
    }

    Expiring expiring() {
        String sql = "SELECT count(*), count(v.call_sid), min(expires_at) FROM (" + CALLS
                + ") due LEFT JOIN voicemail v USING (call_sid)" + " WHERE expires_at < now() + make_interval(days => "
                + WARNING_DAYS + ")";
        return jdbi.withHandle(handle -> handle.createQuery(sql)
                .bindMap(periods(handle))
                .map((row, context) -> new Expiring(
                        WARNING_DAYS,
                        row.getInt(1),
                        row.getInt(2),
                        row.getTimestamp(3) == null ? null : row.getTimestamp(3).toInstant()))
                .one());
    }

    /** Returns how many calls expired. */
    synchronized int apply() throws InterruptedException {
        int calls = 0;
        for (int batch = expireCalls(); batch > 0; batch = expireCalls()) {
            calls += batch;
        }
        int people = expirePeople();
        if (calls + people > 0) {
            String detail = "Calls: " + calls + ", people: " + people;
            jdbi.useHandle(handle -> AuditLog.append(handle, "studio", "expiry", detail));
            erasures.hurry();
        }
        return calls;
    }

    private int expireCalls() {
        return jdbi.inTransaction(handle -> {
            List<String> sids = handle.createQuery(
                            "SELECT DISTINCT call_sid FROM (" + CALLS + ") due WHERE expires_at < now() LIMIT " + BATCH)
                    .bindMap(periods(handle))
                    .mapTo(String.class)
                    .list();
            if (!sids.isEmpty()) {
                List<Privacy.Call> calls = log.ofCalls(sids).stream()
                        .map(CallLog.Logged::forPrivacy)
                        .toList();
                Erasures.begin(handle, new Privacy.Subject(Privacy.Scope.EXPIRED, null, null, List.of(), calls));
            }
            return sids.size();
        });
    }

    private int expirePeople() {
        String sql = "SELECT id, phone FROM people p WHERE NOT legal_hold AND touched_at" + EXPIRY.formatted("p")
                + " < now()" + " AND NOT EXISTS (SELECT FROM calls WHERE person_id = p.id AND NOT expired) FOR UPDATE";
        return jdbi.inTransaction(handle -> {
            List<Privacy.Subject> due = handle.createQuery(sql)
                    .bindMap(periods(handle))
                    .map((row, context) -> new Privacy.Subject(
                            Privacy.Scope.EXPIRED, row.getString("id"), row.getString("phone"), List.of(), List.of()))
                    .list();
            due.forEach(subject -> Erasures.begin(handle, subject));
            return due.size();
        });
    }

    private Map<String, Object> periods(Handle handle) {
        Regions regions = desk.read(board -> board.rules().regions);
        Map<String, Integer> days = handle.select(
                        "SELECT region FROM (SELECT region FROM calls UNION SELECT region FROM people) seen WHERE region IS NOT NULL")
                .mapTo(String.class)
                .collect(Collectors.toMap(
                        region -> region, region -> regions.of(region).retentionDays()));
        return Map.of("days", Json.text(days), "other", regions.strictest().retentionDays());
    }

    private void round() {
        try {
            apply();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.warn("Retention will be tried again in an hour: {}", e.toString());
        }
    }
}
