package org.openlines.queue.people;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.numbers.Numbers;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Page;
import org.openlines.service.Fields;
import org.openlines.service.Problem;
import org.openlines.service.Spreadsheet;

/** Numbers that may not call in, and numbers that the studio may not call. */
@Path(NumberLists.PATH)
public class BlocklistResource {
    private static final List<Spreadsheet.Column> COLUMNS = List.of(
            Imports.PHONE, Spreadsheet.Column.optional("reason", "why", "notes", "note", "comment", "comments"));

    public record NewEntry(
            @Nullable String phone,
            @Nullable String reason,
            @Nullable String list) {}

    private final NumberLists lists;
    private final Desk desk;

    BlocklistResource(NumberLists lists, Desk desk) {
        this.lists = lists;
        this.desk = desk;
    }

    @GET
    public Map<String, List<NumberLists.Listed>> list(@QueryParam("list") @Nullable String list, @BeanParam Page page) {
        return Map.of("numbers", lists.list(kind(list), page));
    }

    @POST
    public NumberLists.Listed add(@Nullable NewEntry body) {
        NewEntry given = Fields.body(body);
        String phone = Numbers.typed(given.phone(), country());
        lists.add(kind(given.list()), List.of(addition(phone, given.reason())));
        return lists.get(kind(given.list()), phone);
    }

    @POST
    @Path("import")
    public Spreadsheet.Imported importCsv(
            @QueryParam("list") @Nullable String list,
            @QueryParam("encoding") @Nullable String encoding,
            byte @Nullable [] file) {
        NumberLists.Kind kind = kind(list);
        return Imports.run(
                Spreadsheet.read(file, encoding, COLUMNS),
                country(),
                (phone, row) -> addition(phone, row.get("reason")),
                rows -> lists.add(kind, rows));
    }

    @DELETE
    @Path("{id}")
    public void remove(@RestPath String id) {
        lists.remove(id);
    }

    private static NumberLists.Addition addition(String phone, @Nullable String reason) {
        Fields fields = new Fields();
        NumberLists.Addition addition =
                new NumberLists.Addition(phone, fields.optionalText("reason", reason, Texts.TOPIC));
        fields.check();
        return addition;
    }

    private static NumberLists.Kind kind(@Nullable String list) {
        return switch (Objects.requireNonNullElse(list, "blocked")) {
            case "blocked" -> NumberLists.Kind.BLOCKED;
            case "do_not_call" -> NumberLists.Kind.DO_NOT_CALL;
            default -> throw Problem.badRequest("list must be blocked or do_not_call.");
        };
    }

    private String country() {
        return desk.recall(board -> board.rules().country);
    }
}
