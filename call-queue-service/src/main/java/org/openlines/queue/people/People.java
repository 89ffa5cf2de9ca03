package org.openlines.queue.people;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.flow.Arrivals;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.store.Page;
import org.openlines.queue.store.Rows;
import org.openlines.service.Problem;

/** The table of people. */
@Singleton
public class People {
    public static final String PATH = "/api/people";

    private static final String SELECT = """
            SELECT p.*, (SELECT count(DISTINCT call_sid) FROM calls WHERE person_id = p.id) AS calls,
                   (SELECT max(arrived_at) FROM calls WHERE person_id = p.id) AS last_call_at
            FROM people p
            """;

    private final Jdbi jdbi;

    People(Jdbi jdbi) {
        this.jdbi = jdbi;
        // Loads the driver's and the mapper's classes before the first caller has to wait for them.
        Rows.list(jdbi, Person.class, SELECT + " LIMIT 1");
    }

    /** Adds a person, or fills in what is given for one who is known. Returns their id. */
    public static String save(
            Handle handle, String phone, @Nullable String name, @Nullable String place, @Nullable String notes) {
        return handle.createQuery("""
                        INSERT INTO people (phone, region, name, place, notes) VALUES (:phone, :region, :name, :place, :notes)
                        ON CONFLICT (phone) DO UPDATE SET name = coalesce(excluded.name, people.name),
                            place = coalesce(excluded.place, people.place), notes = coalesce(excluded.notes, people.notes),
                            touched_at = now()
                        RETURNING id
                        """)
                .bind("phone", phone)
                .bind("region", Numbers.country(phone))
                .bind("name", name)
                .bind("place", place)
                .bind("notes", notes)
                .mapTo(String.class)
                .one();
    }

    public Optional<Person> withPhone(String phone) {
        return Rows.first(jdbi, Person.class, SELECT + " WHERE phone = ?", phone);
    }

    Arrivals.Known meet(String phone) {
        return withPhone(phone)
                .map(person -> new Arrivals.Known(person.id(), person.name(), person.place(), person.calls()))
                .orElseGet(() -> new Arrivals.Known(
                        jdbi.withHandle(handle -> save(handle, phone, null, null, null)), null, null, 0));
    }

    public Person get(String id) {
        return Rows.first(jdbi, Person.class, SELECT + " WHERE id = ?", id)
                .orElseThrow(() -> Problem.notFound("There is no such person."));
    }

    List<Person> search(String words, Page page) {
        String digits = words.matches("[\\d\\s()+.-]*\\d[\\d\\s()+.-]*")
                ? words.replaceAll("\\D", "").replaceFirst("^0+(?=.)", "")
                : "-";
        return Rows.list(jdbi, Person.class, SELECT + """
                 WHERE strpos(lower(concat_ws(' ', name, place, notes)), lower(?)) > 0 OR strpos(phone, ?) > 0
                ORDER BY touched_at DESC, id
                """ + page.sql(), words, digits);
    }
}
