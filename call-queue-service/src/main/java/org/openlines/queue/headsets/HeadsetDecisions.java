package org.openlines.queue.headsets;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.CueHeadset;
import org.openlines.queue.call.ScreeningProgress;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.service.Problem;
import org.openlines.service.Requester;

/** Cue and talkback: which waiting caller is in whose headset. */
public final class HeadsetDecisions {
    /** How long a headset may be missing from the mixer, as it is during a reload, before its caller is freed. */
    private static final Duration ABSENCE = Duration.ofSeconds(3);

    /**
     * The user who made a request.
     *
     * @param leg their own headset
     */
    public record Operator(String name, String leg) {
        public static Operator of(Requester who) {
            return new Operator(who.name(), who.leg());
        }

        boolean owns(@Nullable CueHeadset headset) {
            return headset != null && (leg.equals(headset.leg()) || name.equals(headset.begunBy()));
        }
    }

    private HeadsetDecisions() {}

    /** Cues a caller, or begins talkback. A headset has one caller at a time, so the last one goes back to hold. */
    public static void monitor(BoardChange change, Call call, Operator by, String leg, boolean talkback) {
        if (!call.waiting()) {
            throw Problem.conflict(call.card().shownName() + " is not on hold.");
        } else if (call.state() instanceof CallState.Ringing) {
            throw Problem.conflict(call.card().shownName() + " is not connected yet.");
        } else if (inTalkback(call) && !leg.equals(call.state().headsetLeg())) {
            throw Problem.conflict("Someone else is talking with " + call.card().shownName() + ".");
        }
        callsIn(change, leg).stream()
                .filter(other -> inTalkback(other) || !other.sid().equals(call.sid()))
                .forEach(other -> release(change, other));
        CueHeadset headset = new CueHeadset(leg, by.name());
        call.timers().cancel(CallTimer.HEADSET);
        if (talkback) {
            call.advanceScreening(ScreeningProgress.TRIED);
            change.enter(call, new CallState.Talkback(headset));
        } else {
            call.continueAs(call.state().cuedIn(headset));
        }
    }

    /** Run before Hold: if the call is in the operator's own talkback, they end it, and their microphone may return. */
    public static void endIfOwn(BoardChange change, Call call, Operator by) {
        if (inTalkback(call) && by.owns(call.state().headset())) {
            change.ownerEndsTalkback(call);
            release(change, call);
        }
    }

    /** Run before Take and Next: whoever puts a caller on air means to be on air with them. */
    public static void endOwn(BoardChange change, Operator by) {
        change.all(CallGroup.IN_HEADSET).forEach(call -> endIfOwn(change, call, by));
    }

    /** Runs the timer that frees a caller while their headset is missing from the mixer. */
    public static void follow(BoardChange change, Set<String> legsInMixer) {
        for (Call call : change.all(CallGroup.IN_HEADSET)) {
            if (legsInMixer.contains(call.state().headsetLeg())) {
                call.timers().cancel(CallTimer.HEADSET);
            } else if (!call.timers().isSet(CallTimer.HEADSET)) {
                change.set(call, CallTimer.HEADSET, ABSENCE);
            }
        }
    }

    /** The wearer has signed out or lost their access. A talkback that began later is somebody else's. */
    public static void removed(BoardChange change, String leg, Instant at) {
        callsIn(change, leg).stream()
                .filter(call -> !call.stateSince().isAfter(at))
                .forEach(call -> abandon(change, call));
    }

    public static void abandon(BoardChange change, Call call) {
        if (call.state().headset() != null) {
            change.tellHost(
                    Severity.WARNING,
                    call.card().shownName() + " is back on hold: the headset for that "
                            + (inTalkback(call) ? "talkback" : "cue")
                            + " is off or gone. Turn Audio on, and try again.");
            release(change, call);
        }
    }

    private static List<Call> callsIn(BoardChange change, String leg) {
        return change.edit(change.peek(CallGroup.IN_HEADSET)
                .filter(call -> leg.equals(call.state().headsetLeg())));
    }

    private static boolean inTalkback(Call call) {
        return call.state() instanceof CallState.Talkback;
    }

    private static void release(BoardChange change, Call call) {
        if (inTalkback(call)) {
            CallTransitions.returnToHold(change, call);
        } else {
            call.continueAs(call.state().cuedIn(null));
        }
    }
}
