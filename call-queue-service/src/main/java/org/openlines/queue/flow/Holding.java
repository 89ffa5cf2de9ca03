package org.openlines.queue.flow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.service.Problem;

/** The queue: kinds of hold, order, and what those who wait are told. */
public final class Holding {
    static final Duration PLACE_EVERY = Duration.ofSeconds(60);
    private static final Duration FIRST_PLACE = Duration.ofSeconds(10);

    /** As many as the router mixes. The others hear the hold feed until a seat is free. */
    private static final int WAITING_ROOM_SEATS = 32;

    private Holding() {}

    /** A caller who was on air gets their old place back. A mark alone leaves cue and talkback as they are. */
    public static void hold(Change change, Call call, Line.@Nullable Hold hold) {
        if (!call.waiting() && (call.state != LineState.ON_AIR || call.role == Line.Role.PHONE_HOST)) {
            throw Problem.conflict(call.card.shownName() + " is neither on air nor in the queue.");
        }
        if (hold != null) {
            call.waitsAs = hold == call.hold ? call.waitsAs : null;
            call.hold = hold;
            if (call.state == LineState.SCREENING) {
                Screening.release(change, call);
            }
            if (call.state != LineState.ON_AIR) {
                return;
            }
        }
        if (call.state == LineState.ON_AIR) {
            change.announce(call, List.of(Script.BACK_ON_HOLD), call.told, false);
        }
        hold(change, call);
    }

    static void hold(Change change, Call call) {
        Air.leave(change, call);
        Optional<Call> partner = change.findLive(call.partner);
        call.partner = null;
        call.monitor = null;
        LineState state = call.streamId == null ? LineState.RINGING : LineState.HOLDING;
        if (call.state != state) {
            change.enter(call, state);
        }
        if (call.greeted && !call.timers.containsKey(Call.Timer.PLACE)) {
            change.set(call, Call.Timer.PLACE, PLACE_EVERY);
        }
        partner.ifPresent(host -> PhoneHosts.idle(change, host));
    }

    /**
     * Moves a caller in the order that Next follows, also past callers on another kind of hold.
     *
     * @param position from 1; one past the end means last
     */
    public static void move(Change change, Call call, int position) {
        if (!call.waiting()) {
            throw Problem.conflict(call.card.shownName() + " is not in the queue.");
        }
        List<Call> others = change.peek(Group.WAITING)
                .filter(other -> !other.sid.equals(call.sid))
                .limit(position)
                .toList();
        if (others.isEmpty()) {
            return;
        }
        Call ahead = position == 1 ? null : others.get(Math.min(position - 2, others.size() - 1));
        Call behind = others.size() < position ? null : others.get(position - 1);
        // Its own kind of hold where that fits between the two, and else the nearer of theirs.
        Line.Hold kind = call.hold;
        if (behind != null && kind.compareTo(behind.waitsAs()) < 0) {
            kind = behind.waitsAs();
        }
        if (ahead != null && kind.compareTo(ahead.waitsAs()) > 0) {
            kind = ahead.waitsAs();
        }
        call.waitsAs = kind == call.hold ? null : kind;
        if (behind == null || behind.waitsAs() != kind) {
            call.order = (double) ++change.tally().lastOrder;
            return;
        }
        double before = ahead != null && ahead.waitsAs() == kind ? ahead.order : behind.order - 1;
        call.order = (before + behind.order) / 2;
        if (call.place() <= Call.placeOf(before, kind) || call.place() >= behind.place()) {
            change.all(Group.WAITING).stream()
                    .sorted(Comparator.comparingDouble(each -> each.order))
                    .forEach(each -> each.order = (double) ++change.tally().lastOrder);
            move(change, call, position);
        }
    }

    /** Returns how many were waiting. */
    public static int close(Change change) {
        Rules rules = change.editRules();
        rules.mode = LineSettings.Mode.CLOSED;
        rules.agentId = null;
        List<Call> waiting = change.all(Group.WAITING);
        waiting.forEach(call -> Voicemails.send(change, call, Script.QUEUE_CLOSED));
        return waiting.size();
    }

    static void greeted(Change change, Call call) {
        if (call.agentId != null) {
            change.say(call, List.of(Script.ALL_BUSY));
        }
        change.set(call, Call.Timer.PLACE, FIRST_PLACE);
    }

    static void sayPlace(Change change, Call call) {
        if (!call.waiting()) {
            return;
        }
        change.set(call, Call.Timer.PLACE, PLACE_EVERY);
        if (call.state != LineState.HOLDING || !call.connected) {
            return;
        }
        List<String> sentences = new ArrayList<>();
        if (call.agentId == null && call.consent == Line.Consent.REFUSED) {
            sentences.add(Script.DECLINED);
        } else {
            sentences.addAll(placeAndWait(change, call));
        }
        if (waitedTooLong(change, call) && Voicemails.anythingToOffer(change, call)) {
            sentences.add(Script.LONG_WAIT);
            if (Callbacks.possible(change, call)) {
                sentences.add(Script.PRESS_FOR_CALLBACK);
            }
            if (change.rules().voicemail) {
                sentences.add(Script.PRESS_FOR_VOICEMAIL);
            }
        }
        change.say(call, sentences);
        if (call.agentId == null && call.consent == Line.Consent.PENDING) {
            Notices.askAgain(change, call);
        }
    }

    static void pressed(Change change, Call call, String key) {
        if (call.state == LineState.HOLDING && waitedTooLong(change, call)) {
            if (key.equals("2") && Callbacks.possible(change, call)) {
                Callbacks.promise(change, call, Duration.ZERO);
            } else if (key.equals("3") && change.rules().voicemail) {
                Voicemails.send(change, call, Script.AGREED);
            }
        }
    }

    static void fillWaitingRoom(Change change) {
        if (change.rules().waitingRoom) {
            int seats = WAITING_ROOM_SEATS - change.size(Group.WAITING_ROOM);
            change.take(change.peek(Group.FOR_WAITING_ROOM).limit(seats)).forEach(call -> call.inWaitingRoom = true);
        } else {
            change.all(Group.WAITING_ROOM).forEach(call -> call.inWaitingRoom = false);
        }
    }

    static void tellWhoIsNext(Change change) {
        change.take(change.peek(Group.NEXT)
                        .limit(1)
                        .filter(call -> !call.toldNext && call.greeted && call.state == LineState.HOLDING))
                .forEach(call -> {
                    call.toldNext = true;
                    change.say(call, List.of(Script.NEXT));
                });
    }

    private static List<String> placeAndWait(Change change, Call call) {
        boolean forAgent = call.agentId != null;
        int place = 1
                + (int) change.peek(forAgent ? Group.FOR_AGENT : Group.NEXT)
                        .limit(Script.FARTHEST_PLACE)
                        .takeWhile(other -> !other.sid.equals(call.sid))
                        .count();
        List<Long> recent = forAgent ? change.tally().agentSeconds : change.tally().airSeconds;
        if (recent.isEmpty()) {
            return List.of(Script.place(place));
        }
        double each = recent.stream().mapToLong(Long::longValue).average().orElseThrow();
        int atOnce = forAgent ? Math.max(1, change.rules().maxConcurrency) : 1;
        return List.of(Script.place(place), Script.expectedWait(place * each / atOnce));
    }

    private static boolean waitedTooLong(Change change, Call call) {
        int most = change.rules().maxWaitSeconds;
        return most > 0 && !change.now().isBefore(call.arrivedAt.plusSeconds(most));
    }
}
