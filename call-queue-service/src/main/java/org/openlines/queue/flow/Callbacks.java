package org.openlines.queue.flow;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.openlines.contracts.Json;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.CallerCard;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.service.Problem;

/** Places that are kept for callers who have hung up, and rung when their turn is near. */
public final class Callbacks {
    public static final String PATH = "/api/callbacks";
    static final int MOST = 500;
    static final Duration KEPT_FOR = Duration.ofHours(24);

    /** Rung this early, the caller is greeted and on hold by the time their turn comes. */
    private static final int AHEAD_WHEN_RUNG = 1;

    private Callbacks() {}

    /** Returns the call to dial. */
    public static Call ring(Change change, String id) {
        Call call = waiting(change, id);
        Outbound.prepare(change, call, call.phone, Script.CALLING_BACK);
        Rules rules = change.rules();
        call.agentId = rules.mode == LineSettings.Mode.AGENT ? rules.agentId : null;
        call.showId = call.agentId == null ? rules.currentShow().id() : null;
        change.emit(new StudioEvent.Changed(PATH));
        return call;
    }

    public static void cancel(Change change, String id) {
        drop(change, waiting(change, id));
    }

    public static void drop(Change change, Call callback) {
        change.remove(callback);
        change.emit(new StudioEvent.Changed(PATH));
    }

    static boolean possible(Change change, Call call) {
        return change.rules().callbacks
                && call.number != null
                && change.size(Group.CALLBACKS) < MOST
                && Outbound.refusal(change, call.number).isEmpty();
    }

    static void promise(Change change, Call call, Duration notFor) {
        reclaimPlace(change, call);
        Call kept = change.add("callback-" + UUID.randomUUID());
        kept.kind = Call.Kind.CALLBACK;
        kept.number = call.number;
        kept.phone = Objects.requireNonNull(call.number);
        kept.order = call.order;
        kept.hold = call.hold;
        kept.waitsAs = call.waitsAs;
        kept.card = Json.read(Json.text(call.card), CallerCard.class);
        kept.stateSince = change.now().plus(notFor);
        kept.promisedOn = call.sid;
        change.set(kept, Call.Timer.REMOVE, KEPT_FOR);
        change.emit(new StudioEvent.Changed(PATH));

        call.askedForCallback = true;
        if (call.state != LineState.VOICEMAIL) {
            Voicemails.leaveQueue(change, call);
        }
        Voicemails.goodbye(change, call, List.of(Script.WILL_CALL_BACK));
    }

    /** Whoever rings again before they are rung gets the place that was kept for them. */
    static void reclaimPlace(Change change, Call call) {
        for (Call kept : change.take(change.peek(Group.CALLBACKS).filter(each -> each.phone.equals(call.number)))) {
            call.order = Math.min(call.order, kept.order);
            drop(change, kept);
        }
    }

    /** Rings the first kept place, if its turn is near and there is a line for it. */
    static void ringIfDue(Change change) {
        Rules rules = change.rules();
        if (rules.mode == LineSettings.Mode.CLOSED
                || rules.blockAll
                || change.size(Group.DIALLING) > 0
                || change.size(Group.WAITING) >= rules.maxQueueSize
                || !Outbound.underCap(change)) {
            return;
        }
        Optional<Call> due = change.peek(Group.CALLBACKS)
                .filter(kept -> !kept.stateSince.isAfter(change.now()))
                .filter(kept -> kept.promisedOn == null
                        || change.peek(kept.promisedOn).filter(Call::live).isEmpty())
                .findFirst()
                .filter(kept -> change.peek(Group.WAITING)
                        .skip(AHEAD_WHEN_RUNG)
                        .limit(1)
                        .noneMatch(other -> other.place() < kept.place()));
        for (Call kept : change.take(due.stream())) {
            if (Outbound.refusal(change, kept.phone).isPresent()) {
                drop(change, kept);
            } else {
                change.dial(ring(change, kept.sid));
            }
        }
    }

    private static Call waiting(Change change, String id) {
        return change.find(id)
                .filter(call -> call.kind == Call.Kind.CALLBACK)
                .orElseThrow(() -> Problem.notFound("There is no such callback. It may have been made already."));
    }
}
