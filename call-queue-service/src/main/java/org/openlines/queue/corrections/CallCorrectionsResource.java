package org.openlines.queue.corrections;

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
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.cards.CardEdit;
import org.openlines.queue.cards.CardEditor;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.voicemail.VoicemailTable;
import org.openlines.queue.web.QueuePaths;
import org.openlines.queue.web.TextLimits;
import org.openlines.service.Fields;

/** Callers' names for the other services, and the corrections that a host makes in a transcript. */
@Path("/internal")
public class CallCorrectionsResource {
    private final BoardStore store;
    private final RedisOutbox entries;
    private final CallLog log;
    private final CardEditor edits;
    private final VoicemailTable voicemail;
    private final Publisher publisher;

    CallCorrectionsResource(
            BoardStore store,
            BoardOutboxes outboxes,
            CallLog log,
            CardEditor edits,
            VoicemailTable voicemail,
            Publisher publisher) {
        this.store = store;
        this.entries = outboxes.entries();
        this.log = log;
        this.edits = edits;
        this.voicemail = voicemail;
        this.publisher = publisher;
    }

    @POST
    @Path("calls/names")
    public Corrections.Names names(Corrections.@Nullable NameQuery body) {
        List<String> sids = Fields.require("call_sids", Fields.body(body).callSids());
        // The board first: a call that ends meanwhile is then in one or the other.
        Map<String, String> live = store.readCached(board -> sids.stream()
                .distinct()
                .flatMap(sid -> board.find(sid).filter(Call::live).stream())
                .collect(
                        Collectors.toMap(call -> call.sid(), call -> call.card().shownName())));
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
                sid,
                new CardEdit(Fields.requireText("name", Fields.body(body).name(), TextLimits.NAME), null, null, null));
        entries.flush();
    }

    @POST
    @Path("shows/{id}/replace")
    public Corrections.Replaced replace(@RestPath String id, Corrections.@Nullable Replace body) {
        Corrections.Replace replace = Fields.body(body);
        entries.flush();
        Map<String, CardEdit> live = store.read(board -> board.in(CallGroup.LIVE)
                .filter(call -> id.equals(call.showId()))
                .collect(Collectors.toMap(
                        call -> call.sid(),
                        call -> replaced(
                                replace,
                                call.card().name(),
                                call.card().place(),
                                call.card().topic(),
                                call.card().notes()))));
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
        records += voicemail.editWords(
                logged.stream().map(CallLog.Logged::callSid).toList(), text -> changed(replace, text, TextLimits.TURN));
        publisher.publish(new StudioEvent.Changed(QueuePaths.VOICEMAIL));
        entries.flush();
        return new Corrections.Replaced(records);
    }

    private static CardEdit replaced(
            Corrections.Replace replace,
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable String notes) {
        return new CardEdit(
                changed(replace, CallLog.isName(name) ? name : null, TextLimits.NAME),
                        changed(replace, place, TextLimits.NAME),
                changed(replace, topic, TextLimits.TOPIC), changed(replace, notes, TextLimits.NOTES));
    }

    /** Null where it would stay the same, or would outgrow its limit. */
    private static @Nullable String changed(Corrections.Replace replace, @Nullable String text, int most) {
        String after = text == null ? null : replace.applyTo(text);
        return after == null || after.equals(text) || after.length() > most ? null : after;
    }
}
