package org.openlines.queue.people;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.call.KnownCaller;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.SqlRows;
import org.openlines.queue.web.PageParams;
import org.openlines.service.Problem;

/** The table of people. */
@Singleton
public class PeopleTable {

    private static final String SELECT = """
            SELECT p.*, (SELECT count(DISTINCT call_sid) FROM calls WHERE person_id = p.id) AS calls,
                   (SELECT max(arrived_at) FROM calls WHERE person_id = p.id) AS last_call_at,
                CAST(NULL AS timestamptz) AS expires_at
            FROM people p
            """;

    private final Jdbi jdbi;

    PeopleTable(Jdbi jdbi) {
        this.jdbi = jdbi;
        // Loads the driver's and the mapper's classes before the first caller has to wait for them.
        SqlRows.list(jdbi, Person.class, SELECT + " LIMIT 1");
    }

    /** Adds a caller, or brings what a call has shown of them up to date. A name that was typed stays. Returns their id. */
    static String learn(Handle handle, String phone, @Nullable String name, boolean nameTyped, @Nullable String place) {
        return handle.createQuery("""
      INSERT INTO people (phone, region, name, name_typed, place) VALUES (:phone, :region, :name, :typed, :place)
      ON CONFLICT (phone) DO UPDATE SET
          name = CASE WHEN people.name_typed THEN people.name ELSE coalesce(excluded.name, people.name) END,
          name_typed = people.name_typed OR excluded.name_typed,
          place = coalesce(excluded.place, people.place), touched_at = now()
      RETURNING id
      """)
                .bind("phone", phone)
                .bind("region", PhoneNumbers.country(phone))
                .bind("name", name)
                .bind("typed", nameTyped && name != null)
                .bind("place", place)
                .mapTo(String.class)
                .one();
    }

    /** Carries a rename into People and the call log, as {@code RenameDecisions} describes. Returns the calls that have the new name. */
    public static List<String> rename(Handle handle, DatabaseEntry.Renamed rename) {
        Map<String, @Nullable String> values = new HashMap<>();
        values.put("sid", rename.callSid());
        values.put("phone", rename.number());
        values.put("before", rename.before());
        values.put("after", rename.after());
        // An earlier call under another name does not rename the person.
        handle.createUpdate("""
    UPDATE people p SET name = :after, name_typed = CAST(:after AS text) IS NOT NULL, touched_at = now()
    WHERE phone = :phone AND (name IS NULL OR name = :before OR NOT EXISTS (
        SELECT FROM calls WHERE person_id = p.id AND arrived_at > (SELECT max(arrived_at) FROM calls WHERE call_sid = :sid)))
    """).bindMap(values).execute();
        return handle.createQuery("""
    UPDATE calls SET name = :after
    WHERE call_sid = :sid OR (NOT expired AND person_id = (SELECT id FROM people WHERE phone = :phone)
        AND (name IN (:before, :after) OR (CAST(:after AS text) IS NOT NULL AND (name IS NULL OR name ~ '^Caller #[0-9]+$'))))
    RETURNING call_sid
    """).bindMap(values).mapTo(String.class).stream()
                .distinct()
                .toList();
    }

    /** Returns the caller's id, or null if their number is withheld. */
    public static @Nullable String learnFrom(Handle handle, DatabaseEntry.CallOver call) {
        Line.Card card = call.line().card();
        String number = call.number();
        return number == null
                ? null
                : learn(handle, number, card.named() ? card.name() : null, call.nameTyped(), card.place());
    }

    public Optional<Person> withPhone(String phone) {
        return SqlRows.first(jdbi, Person.class, SELECT + " WHERE phone = ?", phone);
    }

    KnownCaller findOrAdd(String phone) {
        return withPhone(phone)
                .map(person ->
                        new KnownCaller(person.id(), person.name(), person.nameTyped(), person.place(), person.calls()))
                .orElseGet(() -> new KnownCaller(
                        jdbi.withHandle(handle -> learn(handle, phone, null, false, null)), null, false, null, 0));
    }

    public Person get(String id) {
        return SqlRows.first(jdbi, Person.class, SELECT + " WHERE id = ?", id)
                .orElseThrow(() -> Problem.notFound("There is no such person."));
    }

    List<Person> search(String words, PageParams page) {
        String digits = words.matches("[\\d\\s()+.-]*\\d[\\d\\s()+.-]*")
                ? words.replaceAll("\\D", "").replaceFirst("^0+(?=.)", "")
                : "-";
        return SqlRows.list(jdbi, Person.class, SELECT + """
                 WHERE strpos(lower(concat_ws(' ', name, place, notes)), lower(?)) > 0 OR strpos(phone, ?) > 0
                ORDER BY touched_at DESC, id
                """ + page.sql(), words, digits);
    }
}
