package org.openlines.queue.people;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Bus;
import org.openlines.queue.lines.CardEdit;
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

    private final People people;
    private final CallLog log;
    private final Jdbi jdbi;
    private final Desk desk;
    private final Outbox entries;
    private final Bus bus;
    private final PersonalData data;

    PeopleResource(
            People people, CallLog log, Jdbi jdbi, Desk desk, Wiring.Outboxes outboxes, Bus bus, PersonalData data) {
        this.people = people;
        this.log = log;
        this.jdbi = jdbi;
        this.desk = desk;
        this.entries = outboxes.entries();
        this.bus = bus;
        this.data = data;
    }

    @GET
    public Map<String, List<Person>> search(@QueryParam("q") @Nullable String query, @BeanParam Page page) {
        Fields fields = new Fields();
        String words = Objects.requireNonNullElse(fields.optionalText("q", query, Texts.TOPIC), "");
        fields.check();
        entries.flushIfReachable();
        return Map.of("people", people.search(words, page));
    }

    @GET
    @Path("{id}")
    public History get(@RestPath String id) {
        entries.flushIfReachable();
        return new History(people.get(id), log.ofPerson(id));
    }

    @POST
    public Person add(@Nullable Details body) {
        Details given = Fields.body(body).checked();
        String phone = Numbers.typed(given.phone(), country());
        return changed(
                jdbi.withHandle(handle -> People.save(handle, phone, given.name(), given.place(), given.notes())));
    }

    @PATCH
    @Path("{id}")
    public Person edit(@RestPath String id, @Nullable CardEdit body) {
        CardEdit edit = CardEdit.checked(body);
        Person person = people.get(id);
        jdbi.useHandle(handle -> handle.createUpdate(
                        "UPDATE people SET name = ?, place = ?, notes = ?, touched_at = now() WHERE id = ?")
                .bind(0, CardEdit.after(edit.name(), person.name()))
                .bind(1, CardEdit.after(edit.place(), person.place()))
                .bind(2, CardEdit.after(edit.notes(), person.notes()))
                .bind(3, id)
                .execute());
        return changed(id);
    }

    @POST
    @Path("import")
    public Spreadsheet.Imported importCsv(@QueryParam("encoding") @Nullable String encoding, byte @Nullable [] file) {
        return Imports.run(Spreadsheet.read(file, encoding, COLUMNS), country(), PeopleResource::details, rows -> {
            jdbi.useTransaction(handle -> rows.forEach(row ->
                    People.save(handle, Objects.requireNonNull(row.phone()), row.name(), row.place(), row.notes())));
            bus.publish(new StudioEvent.Changed(People.PATH));
        });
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

    @POST
    @Path("{id}/erase")
    public Erasures.Receipt erase(@BeanParam Requester who, @RestPath String id) throws InterruptedException {
        Roles.hostOnly(who, "erase a person");
        return data.erase(who.name(), people.get(id));
    }

    private static Details details(String phone, Spreadsheet.Row row) {
        String joined = Stream.of(row.get("first name"), row.get("last name"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return new Details(
                        phone, Objects.requireNonNullElse(row.get("name"), joined), row.get("place"), row.get("notes"))
                .checked();
    }

    private String country() {
        return desk.recall(board -> board.rules().country);
    }

    private Person changed(String id) {
        bus.publish(new StudioEvent.Changed(People.PATH));
        return people.get(id);
    }
}
