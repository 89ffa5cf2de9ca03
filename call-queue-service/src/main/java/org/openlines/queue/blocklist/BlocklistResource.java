package org.openlines.queue.blocklist;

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
import org.openlines.csv.Spreadsheet;
import org.openlines.queue.numbers.PhoneListImport;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.web.PageParams;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;
import org.openlines.service.Problem;

/** Numbers that may not call in, and numbers that the studio may not call. */
@Path(QueuePaths.BLOCKLIST)
public class BlocklistResource {
    private static final List<Spreadsheet.Column> COLUMNS = List.of(
            PhoneListImport.PHONE,
            Spreadsheet.Column.optional("reason", "why", "notes", "note", "comment", "comments"));

    public record NewEntry(
            @Nullable String phone,
            @Nullable String reason,
            @Nullable String list) {}

    private final NumberLists lists;
    private final BoardStore store;

    BlocklistResource(NumberLists lists, BoardStore store) {
        this.lists = lists;
        this.store = store;
    }

    @GET
    public Map<String, List<NumberLists.Listed>> list(
            @QueryParam("list") @Nullable String list, @BeanParam PageParams page) {
        return Map.of("numbers", lists.list(kind(list), page));
    }

    @POST
    public NumberLists.Listed add(@Nullable NewEntry body) {
        NewEntry given = Fields.body(body);
        String phone = PhoneNumbers.typed(given.phone(), country());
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
        return PhoneListImport.run(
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
                new NumberLists.Addition(phone, fields.optionalText("reason", reason, TextLimits.TOPIC));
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
        return store.readCached(board -> board.rules().country);
    }
}
