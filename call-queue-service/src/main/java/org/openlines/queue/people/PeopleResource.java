package org.openlines.queue.people;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Role;
import org.openlines.contracts.StudioEvent;
import org.openlines.csv.Spreadsheet;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.board.RegionRules;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.cards.CardEdit;
import org.openlines.queue.cards.CardEditor;
import org.openlines.queue.cards.RenameDecisions;
import org.openlines.queue.numbers.PhoneListImport;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.roles.OpenTo;

/** The people who have called, or been added. */
@Path(QueuePaths.PEOPLE)
public class PeopleResource {
    private static final List<Spreadsheet.Column> COLUMNS = List.of(
            PhoneListImport.PHONE,
            Spreadsheet.Column.optional("name", "full name", "caller", "caller name", "contact", "display name"),
            Spreadsheet.Column.optional("first name", "given name"),
            Spreadsheet.Column.optional("last name", "surname", "family name"),
            Spreadsheet.Column.optional("place", "city", "town", "location"),
            Spreadsheet.Column.optional("notes", "note", "comment", "comments"));

    public record Details(
            @Nullable String phone,
            @Nullable String name,
            @Nullable String place,
            @Nullable String notes) {
        Details checked() {
            Fields fields = new Fields();
            Details clean = new Details(
                    phone,
                    fields.optionalText("name", name, TextLimits.NAME),
                    fields.optionalText("place", place, TextLimits.NAME),
                    fields.optionalText("notes", notes, TextLimits.NOTES));
            fields.check();
            return clean;
        }
    }

    public record History(Person person, List<CallLog.Logged> calls) {}

    /** The person's fields, and what became of those that were given for a number that was known. */
    public record AddedPerson(@JsonUnwrapped Person person, boolean known, List<PersonMerge.Conflict> conflicts) {}

    /** @param known how many of the imported numbers were there already */
    public record ImportedPeople(
            int imported,
            List<Spreadsheet.Refusal> refused,
            @Nullable String note,
            int known,
            List<PersonMerge.Conflict> conflicts,
            @Nullable Instant firstExpiresAt) {}

    private record Row(int number, String phone, Details details) {}

    private final PeopleTable people;
    private final CallLog log;
    private final Jdbi jdbi;
    private final BoardStore store;
    private final RedisOutbox entries;
    private final Publisher publisher;

    private final CardEditor edits;

    PeopleResource(
            PeopleTable people,
            CallLog log,
            Jdbi jdbi,
            BoardStore store,
            BoardOutboxes outboxes,
            Publisher publisher,
            CardEditor edits) {
        this.edits = edits;
        this.people = people;
        this.log = log;
        this.jdbi = jdbi;
        this.store = store;
        this.entries = outboxes.entries();
        this.publisher = publisher;
    }

    @GET
    @OpenTo(Role.PRODUCER)
    public Map<String, List<Person>> search(@QueryParam("q") @Nullable String query, @BeanParam PageParams page) {
        Fields fields = new Fields();
        String words = Objects.requireNonNullElse(fields.optionalText("q", query, TextLimits.TOPIC), "");
        fields.check();
        entries.flushIfReachable();
        RegionRules regions = regions();
        return Map.of(
                "people",
                people.search(words, page).stream()
                        .map(person -> person.expiringBy(regions))
                        .toList());
    }

    @GET
    @Path("{id}")
    @OpenTo(Role.PRODUCER)
    public History get(@RestPath String id) {
        entries.flushIfReachable();
        return new History(people.get(id).expiringBy(regions()), log.ofPerson(id));
    }

    @POST
    public AddedPerson add(@QueryParam("overwrite") boolean overwrite, @Nullable Details body) {
        Details given = Fields.body(body).checked();
        String phone = PhoneNumbers.typed(given.phone(), country());
        entries.flushIfReachable();
        PersonMerge.Outcome outcome =
                jdbi.inTransaction(handle -> PersonMerge.add(handle, phone, given, null, overwrite));
        renameCalls(List.of(outcome));
        return new AddedPerson(changed(outcome.id()), outcome.known(), outcome.conflicts());
    }

    @PATCH
    @Path("{id}")
    public Person edit(@RestPath String id, @Nullable CardEdit body) {
        CardEdit edit = CardEdit.checked(body);
        entries.flushIfReachable();
        Person person = people.get(id);
        edits.renamePerson(person.phone(), person.name(), CardEdit.after(edit.name(), person.name()));
        if (edit.place() != null) {
            // Otherwise the end of a live call would write its card's old place back.
            store.act(change -> change.edit(change.peek(CallGroup.LIVE)
                            .filter(call ->
                                    person.phone().equals(call.identity().number())))
                    .forEach(call -> new CardEdit(null, edit.place(), null, null).applyTo(call.card())));
        }
        entries.flushIfReachable();
        jdbi.useHandle(handle -> handle.createUpdate("""
    UPDATE people SET place = CASE WHEN ? THEN ? ELSE place END, notes = CASE WHEN ? THEN ? ELSE notes END,
        touched_at = now()
    WHERE id = ?
    """)
                .bind(0, edit.place() != null)
                .bind(1, CardEdit.after(edit.place(), null))
                .bind(2, edit.notes() != null)
                .bind(3, CardEdit.after(edit.notes(), null))
                .bind(4, id)
                .execute());
        return changed(id);
    }

    @POST
    @Path("import")
    public ImportedPeople importCsv(
            @QueryParam("encoding") @Nullable String encoding,
            @QueryParam("overwrite") boolean overwrite,
            byte @Nullable [] file) {
        List<Row> rows = new ArrayList<>();
        Spreadsheet.Imported read = PhoneListImport.run(
                Spreadsheet.read(file, encoding, COLUMNS),
                country(),
                (phone, row) -> new Row(row.number(), phone, details(phone, row)),
                rows::addAll);
        entries.flushIfReachable();
        List<PersonMerge.Outcome> outcomes = jdbi.inTransaction(handle -> rows.stream()
                .map(row -> PersonMerge.add(handle, row.phone(), row.details(), row.number(), overwrite))
                .toList());
        renameCalls(outcomes);
        publisher.publish(new StudioEvent.Changed(QueuePaths.PEOPLE));
        RegionRules regions = regions();
        Optional<Integer> shortestDays = rows.stream()
                .map(row -> regions.of(PhoneNumbers.country(row.phone()), row.phone())
                        .retentionDays())
                .min(Integer::compare);
        return new ImportedPeople(
                read.imported(),
                read.refused(),
                read.note(),
                (int) outcomes.stream().filter(PersonMerge.Outcome::known).count(),
                outcomes.stream()
                        .flatMap(outcome -> outcome.conflicts().stream())
                        .toList(),
                shortestDays
                        .map(days -> Instant.now().plus(Duration.ofDays(days)))
                        .orElse(null));
    }

    private static Details details(String phone, Spreadsheet.Row row) {
        String joined = Stream.of(row.get("first name"), row.get("last name"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new Details(
                        phone, Objects.requireNonNullElse(row.get("name"), joined), row.get("place"), row.get("notes"))
                .checked();
    }

    private void renameCalls(List<PersonMerge.Outcome> outcomes) {
        List<DatabaseEntry.Renamed> renames = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.rename()))
                .toList();
        if (!renames.isEmpty()) {
            store.act(change -> renames.forEach(rename -> RenameDecisions.apply(change, rename)));
            entries.flushIfReachable();
        }
    }

    private RegionRules regions() {
        return store.readCached(board -> board.rules().regions);
    }

    private String country() {
        return store.readCached(board -> board.rules().country);
    }

    private Person changed(String id) {
        publisher.publish(new StudioEvent.Changed(QueuePaths.PEOPLE));
        return people.get(id).expiringBy(regions());
    }
}
