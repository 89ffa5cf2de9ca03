package org.openlines.queue.callbacks;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.CallbackPromise;
import org.openlines.queue.lifecycle.ClosingDialogue;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.outbound.DialDecisions;
import org.openlines.queue.outbound.DialPolicy;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.queue.web.QueuePaths;
import org.openlines.service.Problem;

/** Places that are kept for callers who have hung up, and dialled when their turn is near. */
public final class CallbackDecisions {
    private static final int MOST = 500;
    private static final Duration KEPT_FOR = Duration.ofHours(24);
    private static final int MAX_DIALS = 3;
    private static final Duration RETRY_AFTER = Duration.ofMinutes(2);

    /** Dialled this early, the caller is greeted and on hold by the time their turn comes. */
    private static final int AHEAD_WHEN_DIALLED = 1;

    private CallbackDecisions() {}

    public static boolean possible(BoardChange change, Call call) {
        String number = call.identity().number();
        return change.rules().callbacks
                && number != null
                && change.size(CallGroup.CALLBACKS) < MOST
                && DialPolicy.refusal(change, number).isEmpty();
    }

    /** Keeps the caller's place, and says goodbye. */
    public static void promise(BoardChange change, Call call, Duration delay) {
        reclaimPlace(change, call);
        Call kept = change.add("callback-" + UUID.randomUUID());
        kept.identity().reachableAt(Objects.requireNonNull(call.identity().number()));
        kept.place().takeOver(call.place());
        kept.card().copyFrom(call.card());
        keep(change, kept, new CallbackPromise(call.sid(), 0), delay);
        call.fallback().noteCallbackRequest();
        if (!(call.state() instanceof CallState.Voicemail)) {
            ClosingDialogue.begin(change, call);
        }
        ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.WILL_CALL_BACK));
    }

    /** Someone who calls again before they are called back gets the place that was kept for them. */
    public static void reclaimPlace(BoardChange change, Call call) {
        Stream<Call> theirs = change.peek(CallGroup.CALLBACKS)
                .filter(each -> each.identity().phone().equals(call.identity().number()));
        for (Call kept : change.edit(theirs)) {
            call.place().reorder(Math.min(call.place().order(), kept.place().order()));
            drop(change, kept);
        }
    }

    /** Returns the call to dial. */
    public static Call ring(BoardChange change, String id) {
        Call call = waiting(change, id);
        DialDecisions.dialCallback(change, call, promiseOf(call));
        LineRules rules = change.rules();
        call.agent().assign(rules.mode == LineSettings.Mode.AGENT ? rules.agentId : null);
        call.assignToShow(call.agent().assigned() ? null : rules.currentShow().id());
        change.emit(new StudioEvent.Changed(QueuePaths.CALLBACKS));
        return call;
    }

    /** Dials the first kept place, if its turn is near and there is a line for it. */
    public static void ringIfDue(BoardChange change) {
        LineRules rules = change.rules();
        if (rules.mode == LineSettings.Mode.CLOSED
                || rules.blockAll
                || change.size(CallGroup.DIALLING) > 0
                || change.size(CallGroup.WAITING) >= rules.maxQueueSize
                || !DialPolicy.underDailyCap(change)) {
            return;
        }
        Optional<Call> due = change.peek(CallGroup.CALLBACKS)
                .filter(kept -> !kept.stateSince().isAfter(change.now()))
                .filter(kept -> change.peek(promiseOf(kept).promisedOn())
                        .filter(Call::live)
                        .isEmpty())
                .findFirst()
                .filter(kept -> change.peek(CallGroup.WAITING)
                        .skip(AHEAD_WHEN_DIALLED)
                        .limit(1)
                        .noneMatch(
                                other -> other.place().sortKey() < kept.place().sortKey()));
        for (Call kept : change.edit(due.stream())) {
            if (DialPolicy.refusal(change, kept.identity().phone()).isPresent()) {
                drop(change, kept);
            } else {
                change.dial(ring(change, kept.sid()));
            }
        }
    }

    /** @param surelyNotMade only then is it tried again: a call that may have been made is never repeated */
    public static void dialFailed(BoardChange change, Call call, boolean surelyNotMade) {
        CallbackPromise promise = promiseOf(call).afterFailedDial();
        if (surelyNotMade && promise.failedDials() < MAX_DIALS) {
            keep(change, call, promise, RETRY_AFTER);
        } else {
            change.tellHost(Severity.WARNING, call.card().shownName() + " could not be called back.");
            EndingDecisions.abandonDial(change, call);
        }
    }

    public static void cancel(BoardChange change, String id) {
        drop(change, waiting(change, id));
    }

    public static void drop(BoardChange change, Call callback) {
        change.remove(callback);
        change.emit(new StudioEvent.Changed(QueuePaths.CALLBACKS));
    }

    private static void keep(BoardChange change, Call callback, CallbackPromise promise, Duration delay) {
        callback.enter(new CallState.AwaitingCallback(promise), change.now().plus(delay));
        change.set(callback, CallTimer.REMOVE, KEPT_FOR);
        change.emit(new StudioEvent.Changed(QueuePaths.CALLBACKS));
    }

    private static Call waiting(BoardChange change, String id) {
        return change.find(id)
                .filter(call -> call.state() instanceof CallState.AwaitingCallback)
                .orElseThrow(() -> Problem.notFound("There is no such callback. It may have been made already."));
    }

    private static CallbackPromise promiseOf(Call callback) {
        return Objects.requireNonNull(callback.state().promise());
    }
}
