package org.openlines.queue.people;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Group;
import org.openlines.queue.lines.CardEdit;
import org.openlines.queue.lines.Texts;
import org.openlines.queue.recordings.RecordingsResource;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Outbox;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Fields;

/** Callers' names for the other services, and the corrections that a host makes in a transcript. */
@Path("/internal")
public class CorrectionsResource {
    private final Desk desk;
    private final Outbox entries;
    private final CallLog log;
    private final CallEdits edits;
    private final Jdbi jdbi;
    private final Publisher publisher;

    CorrectionsResource(
            Desk desk, Wiring.Outboxes outboxes, CallLog log, CallEdits edits, Jdbi jdbi, Publisher publisher) {
        this.desk = desk;
        this.entries = outboxes.entries();
        this.log = log;
        this.edits = edits;
        this.jdbi = jdbi;
        this.publisher = publisher;
    }

    @POST
    @Path("calls/names")
    public Corrections.Names names(Corrections.@Nullable NameQuery body) {
        List<String> sids = Fields.require("call_sids", Fields.body(body).callSids());
        // The board first: a call that ends meanwhile is then in one or the other.
        Map<String, String> live = desk.recall(board -> sids.stream()
                .distinct()
                .flatMap(sid -> board.find(sid).filter(Call::live).stream())
                .collect(Collectors.toMap(call -> call.sid, call -> call.card.shownName())));
        entries.flushIfReachable();
        Map<String, String> names = new HashMap<>();
        log.ofCalls(sids)
                .forEach(call ->
                        names.put(call.callSid(), Objects.requireNonNullElse(call.name(), Corrections.NAMELESS)));
        names.putAll(live);
        return new Corrections.Names(names);
    }

    @PUT
    @Path("calls/{sid}/name")
    public void rename(@RestPath String sid, Corrections.@Nullable Rename body) {
        edits.edit(
                sid, new CardEdit(Fields.requireText("name", Fields.body(body).name(), Texts.NAME), null, null, null));
        entries.flush();
    }

    @POST
    @Path("shows/{id}/replace")
    public Corrections.Replaced replace(@RestPath String id, Corrections.@Nullable Replace body) {
        Corrections.Replace replace = Fields.body(body);
        entries.flush();
        Map<String, CardEdit> live = desk.read(board -> board.in(Group.LIVE)
                .filter(call -> id.equals(call.showId))
                .collect(Collectors.toMap(
                        call -> call.sid,
                        call -> replaced(replace, call.card.name, call.card.place, call.card.topic, call.card.notes))));
        live.values().removeIf(CardEdit.NOTHING::equals);
        List<CallLog.Logged> logged = Stream.concat(log.ofShow(id).stream(), log.ofCalls(replace.voicemails()).stream())
                .distinct()
                .toList();
        int records = live.size();
        live.forEach(edits::edit);
        for (CallLog.Logged call : logged) {
            CardEdit edit = replaced(replace, call.name(), call.place(), call.topic(), call.notes());
            if (!edit.equals(CardEdit.NOTHING)) {
                edits.editLogged(call, edit);
                records++;
            }
        }
        records += replaceInVoicemail(
                replace, logged.stream().map(CallLog.Logged::callSid).toArray(String[]::new));
        entries.flush();
        return new Corrections.Replaced(records);
    }

    private int replaceInVoicemail(Corrections.Replace replace, String[] sids) {
        int changed = jdbi.inTransaction(handle -> {
            int count = 0;
            for (var row : handle.select(
                            "SELECT turn_id, text FROM voicemail_words WHERE call_sid = ANY(?) FOR UPDATE",
                            (Object) sids)
                    .map((found, context) -> Map.entry(found.getString("turn_id"), found.getString("text")))
                    .list()) {
                String text = changed(replace, row.getValue(), Texts.TURN);
                count += text == null
                        ? 0
                        : handle.execute("UPDATE voicemail_words SET text = ? WHERE turn_id = ?", text, row.getKey());
            }
            return count;
        });
        publisher.publish(new StudioEvent.Changed(RecordingsResource.VOICEMAIL));
        return changed;
    }

    private static CardEdit replaced(
            Corrections.Replace replace,
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable String notes) {
        return new CardEdit(
                changed(replace, CallLog.isName(name) ? name : null, Texts.NAME), changed(replace, place, Texts.NAME),
                changed(replace, topic, Texts.TOPIC), changed(replace, notes, Texts.NOTES));
    }

    /** Null where it would stay the same, or would outgrow its limit. */
    private static @Nullable String changed(Corrections.Replace replace, @Nullable String text, int most) {
        String after = text == null ? null : replace.applyTo(text);
        return after == null || after.equals(text) || after.length() > most ? null : after;
    }
}
