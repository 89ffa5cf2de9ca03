package org.openlines.queue.shows;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;
import org.openlines.contracts.Role;
import org.openlines.csv.Spreadsheet;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.cards.CardEdit;
import org.openlines.queue.cards.CardEditor;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.web.QueuePaths;
import org.openlines.service.roles.OpenTo;

/** A show's log of calls. */
@Path(QueuePaths.SHOWS)
public class ShowCallLogResource {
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

    private final ShowTable shows;
    private final CallLog log;
    private final CardEditor editor;
    private final RedisOutbox entries;

    ShowCallLogResource(ShowTable shows, CallLog log, CardEditor editor, BoardOutboxes outboxes) {
        this.shows = shows;
        this.log = log;
        this.editor = editor;
        this.entries = outboxes.entries();
    }

    @GET
    @Path("{id}/calls")
    @OpenTo(Role.PRODUCER)
    public Map<String, List<CallLog.Logged>> calls(@RestPath String id) {
        return Map.of("calls", log.ofShow(existing(id)));
    }

    /** With a byte-order mark, without which Excel reads UTF-8 as a code page. */
    @GET
    @Path("{id}/calls.csv")
    public Response csv(@RestPath String id) {
        StringBuilder csv = new StringBuilder("\uFEFF").append(Spreadsheet.line(CSV_HEADER));
        for (CallLog.Logged call : log.ofShow(existing(id))) {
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
        return editor.editLogged(log.get(existing(id), sid), edit);
    }

    private String existing(String showId) {
        entries.flushIfReachable();
        return shows.get(showId).id();
    }
}
