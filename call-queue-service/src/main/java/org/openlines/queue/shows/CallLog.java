package org.openlines.queue.shows;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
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
        /** For an answer about a call that has left the lines. */
        public Line asEndedLine() {
            Line.Card card = new Line.Card(
                    Objects.requireNonNullElse(name, Corrections.NAMELESS),
                    isName(name),
                    place,
                    topic,
                    notes,
                    null,
                    null,
                    List.of(),
                    personId,
                    0);
            return new Line(
                    callSid,
                    0,
                    carrier,
                    Objects.requireNonNullElse(phone, ""),
                    Line.Direction.valueOf(direction.toUpperCase(Locale.ROOT)),
                    false,
                    LineState.ENDED,
                    false,
                    arrivedAt,
                    endedAt,
                    0,
                    Line.Hold.UNSCREENED,
                    false,
                    null,
                    card,
                    new Line.Path(Line.Feed.SILENCE, Line.Bus.NONE, null, false, false),
                    null,
                    showId,
                    endReason,
                    Line.Role.CALLER,
                    Line.Consent.valueOf(consent.toUpperCase(Locale.ROOT)),
                    true);
        }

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

    /** False for what stands in for a name, such as {@code Caller #3}. */
    public static boolean isName(@Nullable String name) {
        return name != null && !name.matches("Caller #\\d+");
    }

    /** The calls on which an agent described these calls' callers to somebody else, unless that one is under a legal hold. */
    public List<Logged> briefingsOn(List<String> sids) {
        return Rows.list(
                jdbi,
                Logged.class,
                SELECT
                        + " WHERE briefed_on = ANY(?) AND NOT EXISTS (SELECT FROM people WHERE id = person_id AND legal_hold)",
                (Object) sids.toArray(String[]::new));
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

    public Logged get(@Nullable String showId, String sid) {
        return Rows.first(
                        jdbi,
                        Logged.class,
                        SELECT + " WHERE show_id = ? AND call_sid = ?",
                        Objects.requireNonNullElse(showId, ""),
                        sid)
                .orElseThrow(() -> Problem.notFound("That call is not in the show's log."));
    }

    /** All but the name, which {@link org.openlines.queue.flow.Renames} changes. */
    public void editDetails(Logged call, CardEdit edit) {
        jdbi.useHandle(handle -> handle.createUpdate(
                        "UPDATE calls SET place = ?, topic = ?, notes = ? WHERE show_id = ? AND call_sid = ?")
                .bind(0, CardEdit.after(edit.place(), call.place()))
                .bind(1, CardEdit.after(edit.topic(), call.topic()))
                .bind(2, CardEdit.after(edit.notes(), call.notes()))
                .bind(3, Objects.requireNonNullElse(call.showId(), ""))
                .bind(4, call.callSid())
                .execute());
    }
}
