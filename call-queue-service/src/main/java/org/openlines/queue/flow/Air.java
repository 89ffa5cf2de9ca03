package org.openlines.queue.flow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Tally;
import org.openlines.service.Problem;

/** Putting callers on air, and the device channels that they get. */
public final class Air {
    public static final int MAX_ON_AIR = 12;

    private Air() {}

    public static Line take(Change change, String sid) {
        Call call = change.live(sid);
        String name = call.card.shownName();
        if (call.state == LineState.ON_AIR) {
            throw Problem.conflict(name + " is already on air.");
        } else if (!call.waiting()) {
            throw Problem.conflict(name + " is not in the queue.");
        } else if (call.consent == Line.Consent.REFUSED) {
            throw Problem.conflict(name + " declined to be recorded and aired. Use talkback to speak with them.");
        } else if (!hasRoom(change, 1)) {
            throw Problem.conflict(MAX_ON_AIR + " callers are on air, which is the most. Hang one up or hold them.");
        }
        put(change, call);
        return change.line(call);
    }

    /** As on a broadcast phone system, the next caller replaces those on air who are not locked. */
    public static Line next(Change change, boolean keep) {
        Call next = change.first(Group.NEXT).orElseThrow(() -> Problem.notFound("Nobody is waiting."));
        for (Call call : change.all(Group.ON_AIR)) {
            if (!keep && !call.locked && call.partner == null) {
                Endings.end(change, call, Endings.BY_HOST);
            }
        }
        return take(change, next.sid);
    }

    /** Returns the caller's name. */
    public static String hangUp(Change change, @Nullable String sid) {
        Call call = change.all(Group.ON_AIR).stream()
                .filter(each -> sid == null ? each.role != Line.Role.PHONE_HOST : each.sid.equals(sid))
                .reduce((earlier, later) -> later)
                .orElseThrow(
                        () -> Problem.badRequest(sid == null ? "No caller is on air." : "That call is not on air."));
        Endings.end(change, call, Endings.BY_HOST);
        return call.card.shownName();
    }

    /** Callers keep their channel where the new map still has it. */
    public static void useChannels(Change change, List<Integer> channels) {
        List<Integer> sorted = channels.stream().distinct().sorted().toList();
        if (!sorted.equals(change.rules().channels)) {
            change.editRules().channels = sorted;
            change.all(Group.ON_AIR).stream()
                    .filter(call -> call.channel != null && !sorted.contains(call.channel))
                    .forEach(call -> call.channel = null);
        }
    }

    static boolean hasRoom(Change change, int more) {
        return change.size(Group.ON_AIR) + more <= MAX_ON_AIR;
    }

    static void put(Change change, Call call) {
        boolean cameForAgent = call.agentId != null;
        call.agentId = null;
        call.monitor = null;
        call.screenerTried = true;
        call.timers.remove(Call.Timer.PLACE);
        call.showId = change.rules().currentShow().id();
        change.enter(call, LineState.ON_AIR);
        call.airedFrom = call.airedFrom == null ? change.now() : call.airedFrom;
        fillChannels(change);
        if (cameForAgent) {
            Notices.giveAirNotice(change, call);
        } else if (call.consent == Line.Consent.PENDING && call.greeted) {
            Notices.askAgain(change, call);
        }
        if (call.consent == Line.Consent.PENDING) {
            change.tellHost(
                    Severity.WARNING, call.card.shownName() + " can hear you, but is not aired until they agree.");
        } else if (call.role != Line.Role.PHONE_HOST) {
            change.announce(call, List.of(Script.ON_AIR), call.told, false);
        }
    }

    /** Call it before the state changes. */
    static void leave(Change change, Call call) {
        if (call.state == LineState.ON_AIR) {
            call.channel = null;
            call.airedUntil = change.now();
            if (call.role != Line.Role.PHONE_HOST) {
                Tally.note(change.tally().airSeconds, Duration.between(call.stateSince, change.now()));
            }
        }
    }

    static void fillChannels(Change change) {
        for (Call call : change.take(change.peek(Group.ON_AIR).filter(each -> each.channel == null))) {
            List<Integer> free = new ArrayList<>(change.rules().channels);
            change.peek(Group.ON_AIR).forEach(other -> free.remove(other.channel));
            call.channel = free.isEmpty() ? null : free.get(0);
        }
    }
}
