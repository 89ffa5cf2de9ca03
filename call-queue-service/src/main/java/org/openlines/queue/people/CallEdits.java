package org.openlines.queue.people;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Routing;
import org.openlines.queue.flow.Renames;
import org.openlines.queue.lines.CardEdit;
import org.openlines.queue.shows.CallLog;
import org.openlines.queue.shows.ShowsResource;
import org.openlines.queue.store.Desk;
import org.openlines.queue.store.Outbox;
import org.openlines.queue.store.Wiring;
import org.openlines.service.Problem;

/** A person's changes to a call's card. It works the same during the call and after it. */
@Singleton
public class CallEdits {
    private final Desk desk;
    private final Outbox entries;
    private final CallLog log;
    private final Publisher publisher;

    CallEdits(Desk desk, Wiring.Outboxes outboxes, CallLog log, Publisher publisher) {
        this.desk = desk;
        this.entries = outboxes.entries();
        this.log = log;
        this.publisher = publisher;
    }

    /** A live call needs no PostgreSQL. One that has ended is changed in its last show. */
    public Line edit(String sid, CardEdit edit) {
        boolean wasLive = desk.decide(change -> {
            Optional<Call> live = change.findLive(sid);
            live.ifPresent(call -> {
                edit.applyTo(call.card);
                rename(change, sid, call.role == Line.Role.PHONE_HOST ? null : call.number, call.card.name, edit);
            });
            return live.isPresent();
        });
        if (wasLive) {
            return onBoard(sid).orElseThrow(() -> Problem.notFound("That call is not on the lines."));
        }
        entries.flush();
        CallLog.Logged last = log.ofCalls(List.of(sid)).stream()
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> Problem.notFound("That call is neither on the lines nor in the log."));
        CallLog.Logged edited = editLogged(last, edit);
        return onBoard(sid).orElseGet(edited::asEndedLine);
    }

    public CallLog.Logged editLogged(CallLog.Logged call, CardEdit edit) {
        log.editDetails(call, edit);
        desk.act(change -> {
            change.find(call.callSid())
                    .filter(found -> Objects.equals(found.showId, call.showId()))
                    .ifPresent(found -> edit.applyTo(found.card));
            rename(change, call.callSid(), call.personId() == null ? null : call.phone(), call.name(), edit);
        });
        entries.flush();
        publisher.publish(new StudioEvent.Changed(ShowsResource.PATH));
        return log.get(call.showId(), call.callSid());
    }

    /** The person's name, and that of their calls. */
    void renamePerson(Person person, @Nullable String name) {
        if (!Objects.equals(name, person.name())) {
            desk.act(change -> Renames.apply(change, new Entry.Renamed(null, person.phone(), person.name(), name)));
        }
    }

    private static void rename(
            Change change, String sid, @Nullable String number, @Nullable String before, CardEdit edit) {
        String after = CardEdit.after(edit.name(), before);
        // Typing the name that is there already still confirms it against the screener.
        if (edit.name() != null && (after != null || before != null)) {
            Renames.apply(change, new Entry.Renamed(sid, number, before, after));
        }
    }

    private Optional<Line> onBoard(String sid) {
        return desk.read(board -> board.find(sid)
                .filter(call -> call.kind == Call.Kind.LIVE)
                .map(call -> Routing.line(call, board.rules())));
    }
}
