package org.openlines.queue.hold;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.QueuePlace;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.queue.screening.ScreeningDecisions;
import org.openlines.queue.voicemail.VoicemailDecisions;
import org.openlines.service.Problem;

/** The queue: kinds of hold, its order, the waiting room, and closing it. */
public final class HoldDecisions {
    /** As many as the router mixes. The others hear the hold feed until a seat is free. */
    private static final int WAITING_ROOM_SEATS = 32;

    private HoldDecisions() {}

    /**
     * Puts a caller back on hold, in their old place.
     *
     * @param mark if given for a caller who is not on air, only marks them, and leaves cue and talkback as they are
     */
    public static void hold(BoardChange change, Call call, Line.@Nullable Hold mark) {
        if (!call.waiting() && (!call.onAir() || call.identity().isPhoneHost())) {
            throw Problem.conflict(call.card().shownName() + " is neither on air nor in the queue.");
        }
        if (mark != null) {
            call.place().mark(mark);
            ScreeningDecisions.release(change, call);
            if (!call.onAir()) {
                return;
            }
        }
        if (call.onAir()) {
            change.announce(
                    call, List.of(CallerPrompts.BACK_ON_HOLD), call.greeting().heard(), false);
        }
        CallTransitions.returnToHold(change, call);
    }

    /**
     * Moves a caller in the order that Next follows, also past callers on another kind of hold.
     *
     * @param position from 1; one past the end means last
     */
    public static void move(BoardChange change, Call call, int position) {
        if (!call.waiting()) {
            throw Problem.conflict(call.card().shownName() + " is not in the queue.");
        }
        List<QueuePlace> others = change.peek(CallGroup.WAITING)
                .filter(other -> !other.sid().equals(call.sid()))
                .limit(position)
                .map(Call::place)
                .toList();
        if (others.isEmpty()) {
            return;
        }
        QueuePlace place = call.place();
        QueuePlace ahead = position == 1 ? null : others.get(Math.min(position - 2, others.size() - 1));
        QueuePlace behind = others.size() < position ? null : others.get(position - 1);
        // It sorts with its own kind of hold if that fits between its neighbours, and otherwise with the nearer of
        // theirs.
        Line.Hold kind = place.hold();
        if (behind != null && kind.compareTo(behind.waitsAs()) < 0) {
            kind = behind.waitsAs();
        }
        if (ahead != null && kind.compareTo(ahead.waitsAs()) > 0) {
            kind = ahead.waitsAs();
        }
        place.waitAs(kind);
        if (behind == null || behind.waitsAs() != kind) {
            place.reorder(change.counters().nextOrder());
            return;
        }
        double before = ahead != null && ahead.waitsAs() == kind ? ahead.order() : behind.order() - 1;
        place.reorder((before + behind.order()) / 2);
        if (place.sortKey() <= QueuePlace.sortKey(before, kind) || place.sortKey() >= behind.sortKey()) {
            renumber(change);
            move(change, call, position);
        }
    }

    /** Closes the lines, and offers voicemail to all who wait. Returns how many they were. */
    public static int close(BoardChange change) {
        LineRules rules = change.editRules();
        rules.mode = LineSettings.Mode.CLOSED;
        rules.agentId = null;
        List<Call> waiting = change.all(CallGroup.WAITING);
        waiting.forEach(call -> VoicemailDecisions.send(change, call, CallerPrompts.QUEUE_CLOSED));
        return waiting.size();
    }

    public static void fillWaitingRoom(BoardChange change) {
        boolean open = change.rules().waitingRoom;
        Stream<Call> moving = open
                ? change.peek(CallGroup.FOR_WAITING_ROOM)
                        .limit(WAITING_ROOM_SEATS - change.size(CallGroup.WAITING_ROOM))
                : change.peek(CallGroup.WAITING_ROOM);
        change.edit(moving).forEach(call -> call.continueAs(new CallState.Holding(null, open)));
    }

    /** For when no double lies between two neighbours' orders. */
    private static void renumber(BoardChange change) {
        change.all(CallGroup.WAITING).stream()
                .map(Call::place)
                .sorted(Comparator.comparingDouble(QueuePlace::order))
                .forEach(place -> place.reorder(change.counters().nextOrder()));
    }
}
