package org.openlines.queue.shows;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Privacy;
import org.openlines.queue.lines.CardEdit;
import org.openlines.queue.store.Rows;
import org.openlines.service.Problem;

/** Calls that are over. */
@Singleton
public class CallLog {
    /** @param phone absent, like the other details, once the call has expired */
    public record Logged(
            String callSid,
            @Nullable String showId,
            @Nullable String personId,
            @Nullable String phone,
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable String notes,
            String direction,
            String carrier,
            Instant arrivedAt,
            Instant endedAt,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil,
            @Nullable String endReason,
            String consent) {
        public Privacy.Call forPrivacy() {
            return new Privacy.Call(callSid, showId, airedFrom, airedUntil);
        }
    }

    private static final String SELECT = """
            SELECT call_sid, nullif(show_id, '') AS show_id, person_id, phone, name, place, topic, notes, direction, carrier,
                   arrived_at, ended_at, aired_from, aired_until, end_reason, consent
            FROM calls
            """;

    private final Jdbi jdbi;

    CallLog(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    public List<Logged> ofShow(String showId) {
        return Rows.list(jdbi, Logged.class, SELECT + " WHERE show_id = ? ORDER BY arrived_at", showId);
    }

    public List<Logged> ofPerson(String personId) {
        return Rows.list(jdbi, Logged.class, SELECT + " WHERE person_id = ? ORDER BY arrived_at DESC", personId);
    }

    /** A call has a row for each show that it was in. */
    public List<Logged> ofCalls(List<String> sids) {
        return Rows.list(jdbi, Logged.class, SELECT + " WHERE call_sid = ANY(?) ORDER BY ended_at", (Object)
                sids.toArray(String[]::new));
    }

    public Optional<String> numberOf(String sid) {
        return ofCalls(List.of(sid)).stream()
                .filter(call -> call.personId() != null)
                .findFirst()
                .map(Logged::phone);
    }

    Logged edit(String showId, String sid, CardEdit edit) {
        Supplier<Logged> row =
                () -> Rows.first(jdbi, Logged.class, SELECT + " WHERE show_id = ? AND call_sid = ?", showId, sid)
                        .orElseThrow(() -> Problem.notFound("That call is not in the show's log."));
        Logged call = row.get();
        jdbi.useHandle(handle -> handle.createUpdate(
                        "UPDATE calls SET name = ?, place = ?, topic = ?, notes = ? WHERE show_id = ? AND call_sid = ?")
                .bind(0, CardEdit.after(edit.name(), call.name()))
                .bind(1, CardEdit.after(edit.place(), call.place()))
                .bind(2, CardEdit.after(edit.topic(), call.topic()))
                .bind(3, CardEdit.after(edit.notes(), call.notes()))
                .bind(4, showId)
                .bind(5, sid)
                .execute());
        return row.get();
    }
}
