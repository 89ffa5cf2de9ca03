package org.openlines.queue.calllog;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Privacy;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.SqlRows;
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

    /** Adds a call's part in one show, or brings it up to date. */
    public static void add(Handle handle, DatabaseEntry.CallOver over, @Nullable String personId) {
        Line line = over.line();
        Line.Card card = line.card();
        handle.createUpdate("""
                        INSERT INTO calls VALUES (:sid, :show, :person, :phone, :region, :name, :place, :topic, :notes, :direction,
                            :carrier, :arrived, :ended, :from, :until, :reason, :consent, false, :briefedOn)
                        ON CONFLICT (call_sid, show_id) DO UPDATE SET name = :name, place = :place, topic = :topic, notes = :notes,
                            ended_at = :ended, aired_from = :from, aired_until = :until, end_reason = :reason, consent = :consent
                        """)
                .bind("sid", line.callSid())
                .bind("show", Objects.requireNonNullElse(line.showId(), ""))
                .bind("person", personId)
                .bind("phone", over.number() == null ? line.phone() : over.number())
                .bind("region", PhoneNumbers.country(over.number()))
                .bind("name", card.name())
                .bind("place", card.place())
                .bind("topic", card.topic())
                .bind("notes", card.notes())
                .bind("direction", line.direction().name().toLowerCase(Locale.ROOT))
                .bind("carrier", line.carrier())
                .bind("arrived", line.arrivedAt())
                .bind("ended", over.at())
                .bindByType("from", over.airedFrom(), Instant.class)
                .bindByType("until", over.airedUntil(), Instant.class)
                .bind("reason", line.endReason())
                .bind("briefedOn", over.briefedOn())
                .bind("consent", line.consent().name().toLowerCase(Locale.ROOT))
                .execute();
    }

    /** False for what stands in for a name, such as {@code Caller #3}. */
    public static boolean isName(@Nullable String name) {
        return name != null && !name.matches("Caller #\\d+");
    }

    /** The calls on which an agent described these calls' callers to somebody else, unless that one is under a legal hold. */
    public List<Logged> briefingsOn(List<String> sids) {
        return SqlRows.list(
                jdbi,
                Logged.class,
                SELECT
                        + " WHERE briefed_on = ANY(?) AND NOT EXISTS (SELECT FROM people WHERE id = person_id AND legal_hold)",
                (Object) sids.toArray(String[]::new));
    }

    public List<Logged> ofShow(String showId) {
        return SqlRows.list(jdbi, Logged.class, SELECT + " WHERE show_id = ? ORDER BY arrived_at", showId);
    }

    public List<Logged> ofPerson(String personId) {
        return SqlRows.list(jdbi, Logged.class, SELECT + " WHERE person_id = ? ORDER BY arrived_at DESC", personId);
    }

    /** A call has a row for each show that it was in. */
    public List<Logged> ofCalls(List<String> sids) {
        return SqlRows.list(jdbi, Logged.class, SELECT + " WHERE call_sid = ANY(?) ORDER BY ended_at", (Object)
                sids.toArray(String[]::new));
    }

    Optional<String> numberOf(String sid) {
        return ofCalls(List.of(sid)).stream()
                .filter(call -> call.personId() != null)
                .findFirst()
                .map(Logged::phone);
    }

    public Logged get(@Nullable String showId, String sid) {
        return SqlRows.first(
                        jdbi,
                        Logged.class,
                        SELECT + " WHERE show_id = ? AND call_sid = ?",
                        Objects.requireNonNullElse(showId, ""),
                        sid)
                .orElseThrow(() -> Problem.notFound("That call is not in the show's log."));
    }

    /** All but the name, which {@code RenameDecisions} changes. */
    public void setDetails(Logged call, @Nullable String place, @Nullable String topic, @Nullable String notes) {
        jdbi.useHandle(handle -> handle.createUpdate(
                        "UPDATE calls SET place = ?, topic = ?, notes = ? WHERE show_id = ? AND call_sid = ?")
                .bind(0, place)
                .bind(1, topic)
                .bind(2, notes)
                .bind(3, Objects.requireNonNullElse(call.showId(), ""))
                .bind(4, call.callSid())
                .execute());
    }
}
