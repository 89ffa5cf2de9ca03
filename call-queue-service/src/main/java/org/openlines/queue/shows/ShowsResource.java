package org.openlines.queue.shows;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Json;
import org.openlines.contracts.Privacy;
import org.openlines.contracts.Service;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.flow.Shows;
import org.openlines.queue.lines.CardEdit;
import org.openlines.queue.lines.Roles;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.people.CallEdits;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Outbox;
import org.openlines.queue.store.Page;
import org.openlines.queue.store.Rows;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Fields;
import org.openlines.service.Peers;
import org.openlines.service.Problem;
import org.openlines.service.Requester;
import org.openlines.service.Spreadsheet;

/** Every show, with its log of calls. */
@Path(ShowsResource.PATH)
public class ShowsResource {
    public static final String PATH = "/api/shows";

    private static final String SELECT = """
            SELECT s.*, (SELECT count(*) FROM calls WHERE show_id = s.id) AS calls,
                   (SELECT count(aired_from) FROM calls WHERE show_id = s.id) AS aired_calls
            FROM shows s
            """;
    private static final List<Service> KEEPERS =
            List.of(Service.AUDIO_ROUTER, Service.TRANSCRIPTION_SERVICE, Service.AGENT_SERVICE);
    private static final List<String> CSV_HEADER = List.of(
            "call_sid",
            "phone",
            "name",
            "place",
            "topic",
            "notes",
            "direction",
            "carrier",
            "arrived_at",
            "ended_at",
            "aired_from",
            "aired_until",
            "end_reason",
            "consent");

    public record Kept(
            String id,
            String name,
            Instant startedAt,
            @Nullable Instant endedAt,
            int calls,
            int airedCalls) {}

    private final Jdbi jdbi;
    private final CallLog log;
    private final Desk desk;
    private final Outbox entries;
    private final Peers peers;
    private final Publisher publisher;
    private final CallEdits edits;

    ShowsResource(
            Jdbi jdbi,
            CallLog log,
            Desk desk,
            Wiring.Outboxes outboxes,
            Peers peers,
            Publisher publisher,
            CallEdits edits) {
        this.edits = edits;
        this.jdbi = jdbi;
        this.log = log;
        this.desk = desk;
        this.entries = outboxes.entries();
        this.peers = peers;
        this.publisher = publisher;
    }

    @GET
    public Map<String, List<Kept>> list(@BeanParam Page page) {
        entries.flushIfReachable();
        return Map.of("shows", Rows.list(jdbi, Kept.class, SELECT + " ORDER BY started_at DESC" + page.sql()));
    }

    @GET
    @Path("{id}")
    public Kept get(@RestPath String id) {
        entries.flushIfReachable();
        return Rows.first(jdbi, Kept.class, SELECT + " WHERE id = ?", id)
                .orElseThrow(() -> Problem.notFound("There is no such show."));
    }

    @PATCH
    @Path("{id}")
    public Kept rename(@BeanParam Requester who, @RestPath String id, SessionResource.@Nullable Naming body) {
        Roles.hostOnly(who, "rename a show");
        String name = Fields.requireText("name", Fields.body(body).name(), Texts.NAME);
        desk.act(change -> {
            if (change.rules().currentShow().id().equals(id)) {
                Shows.rename(change, name);
            }
        });
        entries.flush();
        jdbi.useHandle(handle -> handle.execute("UPDATE shows SET name = ? WHERE id = ?", name, id));
        publisher.publish(new StudioEvent.Changed(PATH));
        return get(id);
    }

    /** Its calls stay in their callers' history, by which an erasure finds what they said off air. */
    @DELETE
    @Path("{id}")
    public void delete(@BeanParam Requester who, @RestPath String id) {
        Roles.hostOnly(who, "delete a show");
        if (get(id).endedAt() == null) {
            throw Problem.conflict("That show is still running. End it first.");
        }
        String[] voicemails = peers.get(
                        Service.AUDIO_ROUTER,
                        "/internal/shows/" + Peers.segment(id) + "/voicemails",
                        Corrections.NameQuery.class)
                .callSids()
                .toArray(String[]::new);
        boolean held = jdbi.withHandle(handle -> handle.select(
                        "SELECT EXISTS (SELECT FROM calls JOIN people ON id = person_id WHERE (show_id = ? OR call_sid = ANY(?)) AND legal_hold)",
                        id,
                        voicemails)
                .mapTo(Boolean.class)
                .one());
        if (held) {
            throw Problem.conflict("Someone who called that show, or whose voicemail it aired, is under a legal hold.");
        }
        for (Service keeper : KEEPERS) {
            Peers.await(peers.send(
                    keeper, "DELETE", "/internal/shows/" + Peers.segment(id), null, byte[].class, Privacy.WAIT));
        }
        jdbi.useHandle(handle -> handle.execute("DELETE FROM shows WHERE id = ?", id));
        desk.act(change -> {
            change.audit(who.name(), "show_deleted", "Show " + id);
            change.emit(new StudioEvent.Changed(PATH));
        });
    }

    @GET
    @Path("{id}/calls")
    public Map<String, List<CallLog.Logged>> calls(@RestPath String id) {
        return Map.of("calls", log.ofShow(get(id).id()));
    }

    /** With a byte-order mark, without which Excel reads UTF-8 as a code page. */
    @GET
    @Path("{id}/calls.csv")
    public Response csv(@RestPath String id) {
        StringBuilder csv = new StringBuilder("\uFEFF").append(Spreadsheet.line(CSV_HEADER));
        for (CallLog.Logged call : log.ofShow(get(id).id())) {
            JsonNode fields = Json.MAPPER.valueToTree(call);
            csv.append(Spreadsheet.line(
                    CSV_HEADER.stream().map(name -> fields.path(name).asText()).toList()));
        }
        return Response.ok(csv.toString().getBytes(StandardCharsets.UTF_8), "text/csv; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"calls.csv\"")
                .build();
    }

    @PATCH
    @Path("{id}/calls/{sid}")
    public CallLog.Logged edit(@RestPath String id, @RestPath String sid, @Nullable CardEdit body) {
        CardEdit edit = CardEdit.checked(body);
        return edits.editLogged(log.get(get(id).id(), sid), edit);
    }
}
