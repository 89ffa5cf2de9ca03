package org.openlines.queue.cards;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.StudioEvent;
import org.openlines.messaging.Publisher;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.call.Call;
import org.openlines.queue.calllog.CallLog;
import org.openlines.queue.store.BoardOutboxes;
import org.openlines.queue.store.BoardStore;
import org.openlines.queue.store.RedisOutbox;
import org.openlines.queue.web.QueuePaths;
import org.openlines.service.Problem;

/** A person's changes to a call's card. It works the same during the call and after it. */
@Singleton
public class CardEditor {
    private final BoardStore store;
    private final RedisOutbox entries;
    private final CallLog log;
    private final Publisher publisher;

    CardEditor(BoardStore store, BoardOutboxes outboxes, CallLog log, Publisher publisher) {
        this.store = store;
        this.entries = outboxes.entries();
        this.log = log;
        this.publisher = publisher;
    }

    /** A live call needs no PostgreSQL. One that has ended is changed in its last show. */
    public Line edit(String sid, CardEdit edit) {
        boolean wasLive = store.decide(change -> {
            Optional<Call> live = change.findLive(sid);
            live.ifPresent(call -> {
                edit.applyTo(call.card());
                rename(
                        change,
                        sid,
                        call.identity().isPhoneHost() ? null : call.identity().number(),
                        call.card().name(),
                        edit);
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
        log.setDetails(
                call,
                CardEdit.after(edit.place(), call.place()),
                CardEdit.after(edit.topic(), call.topic()),
                CardEdit.after(edit.notes(), call.notes()));
        store.act(change -> {
            change.find(call.callSid())
                    .filter(found -> Objects.equals(found.showId(), call.showId()))
                    .ifPresent(found -> edit.applyTo(found.card()));
            rename(change, call.callSid(), call.personId() == null ? null : call.phone(), call.name(), edit);
        });
        entries.flush();
        publisher.publish(new StudioEvent.Changed(QueuePaths.SHOWS));
        return log.get(call.showId(), call.callSid());
    }

    /** Renames a person under People, and their calls. */
    public void renamePerson(String phone, @Nullable String before, @Nullable String after) {
        if (!Objects.equals(after, before)) {
            store.act(change -> RenameDecisions.apply(change, new DatabaseEntry.Renamed(null, phone, before, after)));
        }
    }

    private static void rename(
            BoardChange change, String sid, @Nullable String number, @Nullable String before, CardEdit edit) {
        String after = CardEdit.after(edit.name(), before);
        // Typing the name that is there already still confirms it against the screener.
        if (edit.name() != null && (after != null || before != null)) {
            RenameDecisions.apply(change, new DatabaseEntry.Renamed(sid, number, before, after));
        }
    }

    private Optional<Line> onBoard(String sid) {
        return store.read(board -> board.line(sid));
    }
}
