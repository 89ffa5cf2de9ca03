package org.openlines.queue.lifecycle;

import java.time.Duration;
import java.util.Optional;
import org.openlines.contracts.Line;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;

/** The moves between states that several features make. */
public final class CallTransitions {
    /** How often a waiting caller is told their place. */
    public static final Duration PLACE_EVERY = Duration.ofSeconds(60);

    private CallTransitions() {}

    /** Takes the call off the air, out of any headset and away from its partner, and back to its place in the queue. */
    public static void returnToHold(BoardChange change, Call call) {
        leaveAir(change, call);
        Optional<Call> partner = change.findLive(call.partner());
        call.leavePartner();
        CallState next = call.stream().everConnected() ? new CallState.Holding() : new CallState.Ringing();
        if (call.state().lineState() == next.lineState()) {
            call.continueAs(call.state().cuedIn(null));
        } else {
            change.enter(call, next);
        }
        if (call.greeting().over() && !call.timers().isSet(CallTimer.PLACE)) {
            change.set(call, CallTimer.PLACE, PLACE_EVERY);
        }
        partner.ifPresent(host -> awaitNextCaller(change, host));
    }

    /** A guest belongs to the current show, waits ahead of other callers, and stays on air when the next one is taken. */
    public static void makeGuest(BoardChange change, Call call) {
        call.identity().takeRole(Line.Role.GUEST);
        call.place().mark(Line.Hold.PRIORITY);
        call.airTime().lock();
        call.assignToShow(change.rules().currentShow().id());
    }

    /** Frees a phone host for the next caller. */
    public static void awaitNextCaller(BoardChange change, Call host) {
        leaveAir(change, host);
        host.leavePartner();
        change.enter(host, new CallState.Holding());
    }

    /** Notes the time on air, if the call is on air. Call it before the state changes. */
    static void leaveAir(BoardChange change, Call call) {
        if (call.onAir()) {
            call.airTime().stop(change.now());
            if (!call.identity().isPhoneHost()) {
                change.counters().noteAirTime(Duration.between(call.stateSince(), change.now()));
            }
        }
    }

    /** Call it before the state changes. */
    static void releaseAgentLease(BoardChange change, Call call) {
        if (call.agent().leased() && call.state() instanceof CallState.WithAgent) {
            change.counters().noteAgentTime(Duration.between(call.stateSince(), change.now()));
        }
        call.agent().releaseLease();
    }

    /** Frees the lease, and ends the calls that the agent dialled for this one. Call it before the state changes. */
    public static void takeFromAgent(BoardChange change, Call call) {
        releaseAgentLease(change, call);
        call.agent().dismiss();
        EndingDecisions.cancelCallsDialledFor(change, call);
    }
}
