package org.openlines.queue.privacy;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Alert;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Severity;
import org.openlines.messaging.Alerts;
import org.openlines.messaging.StateView;
import org.openlines.queue.audit.AuditLog;
import org.openlines.queue.board.RegionRules;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.store.BoardStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Expires callers' details, voicemail and own tracks once their region's time is up. What was aired stays. */
@Singleton
public class RetentionPolicy {
    private static final Logger LOG = LoggerFactory.getLogger(RetentionPolicy.class);
    private static final int WARNING_DAYS = 7;
    private static final int BATCH = 500;

    private static final String ALERT = "people-expiring";

    private static final Duration ROUND_EVERY = Duration.ofHours(1);

    /** A studio that is always on air still deletes what is due, this much later. Its tables are not rewritten. */
    private static final Duration LONGEST_POSTPONEMENT = Duration.ofDays(1);

    /** What decides a row's rule: its country, and in North America its area code too, as in {@code US+1415}. */
    private static final String AREA =
            "%1$s.region || CASE WHEN %1$s.phone LIKE '+1%%' THEN left(%1$s.phone, 5) ELSE '' END";

    /** Takes the days by area as JSON, and the days for any other. */
    private static final String EXPIRY =
            " + make_interval(days => coalesce(CAST(CAST(:days AS jsonb) ->> (" + AREA + ") AS integer), :other))";

    private static final String PEOPLE =
            "SELECT p.*, touched_at" + EXPIRY.formatted("p") + " AS expires_at FROM people p WHERE NOT legal_hold";
    private static final String SOON = " expires_at < now() + make_interval(days => " + WARNING_DAYS + ")";

    private static final String CALLS = "SELECT c.call_sid, c.ended_at" + EXPIRY.formatted("c") + " AS expires_at"
            + " FROM calls c LEFT JOIN people p ON p.id = c.person_id WHERE NOT c.expired AND p.legal_hold IS NOT TRUE";

    /** @param people those who were added or imported; callers go with their last call */
    public record Expiring(
            int withinDays,
            int calls,
            int voicemail,
            @Nullable Instant firstAt,
            int people) {}

    private final Jdbi jdbi;
    private final BoardStore store;
    private final CallLog log;
    private final ErasureJobs erasures;
    private final StateView state;
    private final Alerts alerts;
    private volatile Instant dueAt = Instant.now();

    RetentionPolicy(Jdbi jdbi, BoardStore store, CallLog log, ErasureJobs erasures, StateView state, Alerts alerts) {
        this.state = state;
        this.alerts = alerts;
        this.jdbi = jdbi;
        this.store = store;
        this.log = log;
        this.erasures = erasures;
    }

    Expiring expiring() {
        String sql = "SELECT calls, voicemail, least(c.first_at, p.first_at), people FROM"
                + " (SELECT count(*) AS calls, count(v.call_sid) AS voicemail, min(expires_at) AS first_at FROM ("
                + CALLS + ") due LEFT JOIN voicemail v USING (call_sid) WHERE" + SOON + ") c,"
                + " (SELECT count(*) AS people, min(expires_at) AS first_at FROM (" + PEOPLE
                + ") due WHERE added_by_hand AND" + SOON + ") p";
        return jdbi.withHandle(handle -> handle.createQuery(sql)
                .bindMap(periods(handle))
                .map((row, context) -> new Expiring(
                        WARNING_DAYS,
                        row.getInt(1),
                        row.getInt(2),
                        row.getTimestamp(3) == null ? null : row.getTimestamp(3).toInstant(),
                        row.getInt(4)))
                .one());
    }

    /**
     * Returns how many calls expired.
     *
     * @param asked by the host, who then needs no week's warning about people whom they added
     */
    synchronized int apply(boolean asked) throws InterruptedException {
        int calls = 0;
        for (int batch = expireCalls(); batch > 0; batch = expireCalls()) {
            calls += batch;
        }
        int people = expirePeople(asked);
        warnOfPeople();
        if (calls + people > 0) {
            String detail = "Calls: " + calls + ", people: " + people;
            jdbi.useHandle(handle -> AuditLog.append(handle, "studio", "expiry", detail));
            erasures.runNow();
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
                List<Privacy.Call> calls = Stream.concat(log.ofCalls(sids).stream(), log.briefingsOn(sids).stream())
                        .map(CallLog.Logged::forPrivacy)
                        .toList();
                ErasureJobs.begin(handle, new Privacy.Subject(Privacy.Scope.EXPIRED, null, null, List.of(), calls));
            }
            return sids.size();
        });
    }

    /** One job for all of them. */
    private int expirePeople(boolean asked) {
        String sql = "SELECT id FROM people WHERE NOT legal_hold AND id IN (SELECT id FROM (" + PEOPLE
                + ") due WHERE expires_at < now()"
                + " AND (:asked OR NOT added_by_hand OR (warned_at > touched_at AND warned_at + make_interval(days => "
                + (WARNING_DAYS - 1) + ") < now()))"
                + " AND NOT EXISTS (SELECT FROM calls WHERE person_id = due.id AND NOT expired)) FOR UPDATE";
        return jdbi.inTransaction(handle -> {
            List<String> due = handle.createQuery(sql)
                    .bindMap(periods(handle))
                    .bind("asked", asked)
                    .mapTo(String.class)
                    .list();
            if (!due.isEmpty()) {
                ErasureJobs.begin(
                        handle,
                        new Privacy.Subject(Privacy.Scope.EXPIRED, null, null, List.of(), List.of(), null, due));
            }
            return due.size();
        });
    }

    /** Also notes when the warning began, so that nobody goes unannounced after the studio has been off for a while. */
    private void warnOfPeople() {
        String soon = "SELECT id FROM (" + PEOPLE + ") due WHERE added_by_hand AND" + SOON;
        jdbi.useHandle(handle -> handle.createUpdate(
                        "UPDATE people SET warned_at = now() WHERE (warned_at IS NULL OR warned_at <= touched_at) AND id IN ("
                                + soon + ")")
                .bindMap(periods(handle))
                .execute());
        int people = expiring().people();
        if (people == 0) {
            alerts.clear(ALERT);
        } else {
            alerts.raise(
                    ALERT,
                    Severity.INFO,
                    "%d of the people whom you added or imported will expire within %d days. To keep them, edit or import them again, or keep their region longer under People, Privacy."
                            .formatted(people, WARNING_DAYS));
        }
    }

    private Map<String, Object> periods(Handle handle) {
        RegionRules regions = store.read(board -> board.rules().regions);
        Map<String, Integer> days = handle.select("SELECT area FROM (SELECT " + AREA.formatted("c")
                        + " AS area FROM calls c WHERE NOT expired UNION SELECT " + AREA.formatted("p")
                        + " FROM people p) seen WHERE area IS NOT NULL")
                .mapTo(String.class)
                .collect(Collectors.toMap(
                        area -> area,
                        area -> regions.of(area.substring(0, 2), area.substring(2))
                                .retentionDays()));
        return Map.of("days", Json.text(days), "other", regions.strictest().retentionDays());
    }

    /** Applies retention once an hour, but not during a show unless it is long overdue. */
    void applyIfDue() {
        try {
            Instant now = Instant.now();
            if (now.isAfter(ShowActivity.isUnderWay(state) ? dueAt.plus(LONGEST_POSTPONEMENT) : dueAt)) {
                dueAt = now.plus(ROUND_EVERY);
                apply(false);
            } else if (state.get(Alert.keyOf(ALERT), Alert.class).isPresent()) {
                warnOfPeople();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.warn("Retention will be tried again in an hour: {}", e.toString());
        }
    }
}
