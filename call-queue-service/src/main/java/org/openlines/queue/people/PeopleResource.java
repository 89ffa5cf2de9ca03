package org.openlines.queue.people;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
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
import org.openlines.contracts.Privacy;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Regions;
import org.openlines.queue.flow.Renames;
import org.openlines.queue.lines.CardEdit;
import org.openlines.queue.lines.OptionalBody;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.privacy.Erasures;
import org.openlines.queue.privacy.PersonalData;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Outbox;
import org.openlines.queue.store.Page;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Fields;
import org.openlines.service.Requester;
import org.openlines.service.Spreadsheet;

/** The people who have called, or been added. */
@Path(People.PATH)
public class PeopleResource {
    private static final List<Spreadsheet.Column> COLUMNS = List.of(
            Imports.PHONE,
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
                    fields.optionalText("name", name, Texts.NAME),
                    fields.optionalText("place", place, Texts.NAME),
                    fields.optionalText("notes", notes, Texts.NOTES));
            fields.check();
            return clean;
        }
    }

    public record History(Person person, List<CallLog.Logged> calls) {}

    public record Hold(@Nullable Boolean held) {}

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

    private final People people;
    private final CallLog log;
    private final Jdbi jdbi;
    private final Desk desk;
    private final Outbox entries;
    private final Publisher publisher;
    private final PersonalData data;
    private final CallEdits edits;

    PeopleResource(
            People people,
            CallLog log,
            Jdbi jdbi,
            Desk desk,
            Wiring.Outboxes outboxes,
            Publisher publisher,
            PersonalData data,
            CallEdits edits) {
        this.edits = edits;
        this.people = people;
        this.log = log;
        this.jdbi = jdbi;
        this.desk = desk;
        this.entries = outboxes.entries();
        this.publisher = publisher;
        this.data = data;
    }

    @GET
    public Map<String, List<Person>> search(@QueryParam("q") @Nullable String query, @BeanParam Page page) {
        Fields fields = new Fields();
        String words = Objects.requireNonNullElse(fields.optionalText("q", query, Texts.TOPIC), "");
        fields.check();
        entries.flushIfReachable();
        Regions regions = regions();
        return Map.of(
                "people",
                people.search(words, page).stream()
                        .map(person -> person.expiringBy(regions))
                        .toList());
    }

    @GET
    @Path("{id}")
    public History get(@RestPath String id) {
        entries.flushIfReachable();
        return new History(people.get(id).expiringBy(regions()), log.ofPerson(id));
    }

    @POST
    public AddedPerson add(@QueryParam("overwrite") boolean overwrite, @Nullable Details body) {
        Details given = Fields.body(body).checked();
        String phone = Numbers.typed(given.phone(), country());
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
        edits.renamePerson(person, CardEdit.after(edit.name(), person.name()));
        if (edit.place() != null) {
            // Or the hang-up would write the card's place back.
            desk.act(change -> change.take(change.peek(Group.LIVE)
                            .filter(call -> person.phone().equals(call.number)))
                    .forEach(call -> new CardEdit(null, edit.place(), null, null).applyTo(call.card)));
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
        Spreadsheet.Imported read = Imports.run(
                Spreadsheet.read(file, encoding, COLUMNS),
                country(),
                (phone, row) -> new Row(row.number(), phone, details(phone, row)),
                rows::addAll);
        entries.flushIfReachable();
        List<PersonMerge.Outcome> outcomes = jdbi.inTransaction(handle -> rows.stream()
                .map(row -> PersonMerge.add(handle, row.phone(), row.details(), row.number(), overwrite))
                .toList());
        renameCalls(outcomes);
        publisher.publish(new StudioEvent.Changed(People.PATH));
        Regions regions = regions();
        Optional<Integer> shortestDays = rows.stream()
                .map(row ->
                        regions.of(Numbers.country(row.phone()), row.phone()).retentionDays())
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

    @POST
    @Path("{id}/legal-hold")
    public Person hold(@BeanParam Requester who, @RestPath String id, @Nullable Hold body) {
        Roles.hostOnly(who, "set or lift a legal hold");
        data.hold(
                who.name(),
                people.get(id),
                Fields.require("held", Fields.body(body).held()));
        return changed(id);
    }

    @GET
    @Path("{id}/export")
    public Response export(@BeanParam Requester who, @RestPath String id) {
        Roles.hostOnly(who, "export what is held on a person");
        entries.flush();
        return Response.ok(data.export(who.name(), people.get(id)), "application/zip")
                .header("Content-Disposition", "attachment; filename=\"person.zip\"")
                .build();
    }

    @GET
    @Path("{id}/mentions")
    public Privacy.Mentions mentions(@BeanParam Requester who, @RestPath String id) {
        Roles.hostOnly(who, "list where a person is mentioned");
        entries.flushIfReachable();
        return data.mentions(people.get(id));
    }

    @POST
    @Path("{id}/erase")
    public Erasures.Receipt erase(@BeanParam Requester who, @RestPath String id, byte @Nullable [] body)
            throws InterruptedException {
        Roles.hostOnly(who, "erase a person");
        return data.erase(who.name(), people.get(id), OptionalBody.of(body, PersonalData.Choice.class));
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
        List<Entry.Renamed> renames = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.rename()))
                .toList();
        if (!renames.isEmpty()) {
            desk.act(change -> renames.forEach(rename -> Renames.apply(change, rename)));
            entries.flushIfReachable();
        }
    }

    private Regions regions() {
        return desk.recall(board -> board.rules().regions);
    }

    private String country() {
        return desk.recall(board -> board.rules().country);
    }

    private Person changed(String id) {
        publisher.publish(new StudioEvent.Changed(People.PATH));
        return people.get(id).expiringBy(regions());
    }
}
