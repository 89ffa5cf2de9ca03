package org.openlines.queue.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.service.Problem;

/** Cue and talkback: which waiting caller is in whose headset. */
public final class Headsets {
    /** How long a headset may be missing from the mixer, as it is during a reload, before its caller is freed. */
    static final Duration ABSENCE = Duration.ofSeconds(3);

    /**
     * Whoever made a request.
     *
     * @param leg their own headset
     */
    public record Operator(String name, String leg) {
        boolean owns(Call call) {
            return leg.equals(call.monitor) || name.equals(call.monitorBegunBy);
        }
    }

    private Headsets() {}

    /** A leg listens to one caller at a time, so the last one goes back to hold. */
    public static void monitor(Change change, Call call, Operator by, String leg, boolean talkback) {
        if (!call.waiting()) {
            throw Problem.conflict(call.card.shownName() + " is not on hold.");
        } else if (call.state == LineState.RINGING) {
            throw Problem.conflict(call.card.shownName() + " is not connected yet.");
        } else if (call.state == LineState.TALKBACK && !leg.equals(call.monitor)) {
            throw Problem.conflict("Someone else is talking with " + call.card.shownName() + ".");
        }
        in(change, leg).stream()
                .filter(other -> other.state == LineState.TALKBACK || !other.sid.equals(call.sid))
                .forEach(other -> release(change, other));
        call.monitor = leg;
        call.monitorBegunBy = by.name();
        call.inWaitingRoom = false;
        call.timers.remove(Call.Timer.HEADSET);
        if (talkback) {
            call.screenerTried = true;
            change.enter(call, LineState.TALKBACK);
        }
    }

    /** Before Hold: if the call is in the operator's own talkback, this is their act of ending it. */
    public static void endIfOwn(Change change, Call call, Operator by) {
        if (call.talkbackLeg() != null && by.owns(call)) {
            change.ownerEndsTalkback(call);
            release(change, call);
        }
    }

    /** Before Take and Next: whoever puts a caller on air means to be on air with them. */
    public static void endOwn(Change change, Operator by) {
        change.all(Group.MONITORED).forEach(call -> endIfOwn(change, call, by));
    }

    /** Frees a caller from a headset that has been gone for a while. */
    public static void follow(Change change, Set<String> legsInMixer) {
        for (Call call : change.all(Group.MONITORED)) {
            if (legsInMixer.contains(call.monitor)) {
                call.timers.remove(Call.Timer.HEADSET);
            } else if (!call.timers.containsKey(Call.Timer.HEADSET)) {
                change.set(call, Call.Timer.HEADSET, ABSENCE);
            }
        }
    }

    /** The wearer has signed out or lost their access. A talkback that began later is somebody else's. */
    public static void removed(Change change, String leg, Instant at) {
        in(change, leg).stream().filter(call -> !call.stateSince.isAfter(at)).forEach(call -> abandon(change, call));
    }

    static void abandon(Change change, Call call) {
        if (call.monitor != null) {
            change.tellHost(
                    Severity.WARNING,
                    call.card.shownName() + " is back on hold: the headset for that "
                            + (call.state == LineState.TALKBACK ? "talkback" : "cue")
                            + " is off or gone. Turn Audio on, and try again.");
            release(change, call);
        }
    }

    private static List<Call> in(Change change, String leg) {
        return change.take(change.peek(Group.MONITORED).filter(call -> leg.equals(call.monitor)));
    }

    private static void release(Change change, Call call) {
        if (call.state == LineState.TALKBACK) {
            Holding.hold(change, call);
        }
        call.monitor = null;
    }
}
