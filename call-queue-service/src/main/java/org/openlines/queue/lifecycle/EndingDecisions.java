package org.openlines.queue.lifecycle;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.board.DeferredDecision;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.prompts.CallerPrompts;

/** The end of a call, and what is remembered of it. */
public final class EndingDecisions {
    public static final String BY_HOST = "hung_up_by_host";

    private static final Duration SHOWN_FOR = Duration.ofMinutes(1);
    private static final Duration TOMBSTONE_FOR = Duration.ofMinutes(5);
    private static final Duration WORTH_AN_APOLOGY = Duration.ofSeconds(30);

    private EndingDecisions() {}

    /** Frees all that the call held. The gateway hangs up when it sees the line. */
    public static void end(BoardChange change, Call call, String reason) {
        if (!call.live()) {
            return;
        }
        CallTransitions.leaveAir(change, call);
        CallTransitions.releaseAgentLease(change, call);
        Optional<Call> partner = change.findLive(call.partner());
        change.enter(call, new CallState.Ended(call.state().lineState(), reason));
        call.stream().disconnect();
        call.leavePartner();
        if (call.dialogue() instanceof CallDialogue.EnteringPin pin) {
            call.continueDialogue(new CallDialogue.EnteringPin("", pin.wrongTries()));
        }
        call.timers().cancelAll();
        change.set(call, CallTimer.REMOVE, SHOWN_FOR);
        if (!call.identity().isPhoneHost()) {
            log(change, call);
            change.emit(new QueueEvent.CallLogged(
                    call.sid(),
                    call.showId(),
                    call.card().shownName(),
                    call.card().personId(),
                    call.airTime().from(),
                    call.airTime().until()));
        }
        partner.ifPresent(other -> releasePartner(change, call, other));
        releaseLinkedCalls(change, call);
    }

    /** Ends a call that the studio did not hang up on. */
    public static void callerLeft(BoardChange change, Call call, String reason) {
        String name = call.card().shownName();
        if (call.identity().isOutbound() && !call.stream().everConnected() && call.showId() != null) {
            change.tellHost(Severity.INFO, name + " did not answer.");
        } else if (call.onAir()) {
            change.tellHost(Severity.WARNING, name + " has left while on air.");
        }
        boolean gaveUp = call.waiting()
                && call.airTime().from() == null
                && !call.identity().isOutbound()
                && !change.now().isBefore(call.identity().arrivedAt().plus(WORTH_AN_APOLOGY));
        end(change, call, reason);
        if (gaveUp) {
            apologise(change, call);
        }
    }

    /** The carrier's report is final, even if it comes before the call's webhook or after its stream was lost. */
    public static void endedAtCarrier(BoardChange change, String sid, String reason) {
        Call call = change.find(sid).orElseGet(() -> replaceWithTombstone(change, sid, null));
        String last = reason.equals(Line.STREAM_LOST) ? "completed" : reason;
        if (call.live()) {
            callerLeft(change, call, last);
        } else if (call.state() instanceof CallState.Ended ended
                && ended.reason().equals(Line.STREAM_LOST)) {
            call.continueAs(new CallState.Ended(ended.from(), last));
        } else if (call.state() instanceof CallState.Gone gone && gone.reason() == null) {
            call.continueAs(new CallState.Gone(gone.refusal(), last));
        }
    }

    /** Removes a call that the carrier never took on. */
    public static void abandonDial(BoardChange change, Call call) {
        change.remove(call);
        releaseLinkedCalls(change, call);
    }

    /**
     * Forgets all about the call but that it is over.
     *
     * @param refusal what the caller is told, if the call was refused
     */
    public static Call replaceWithTombstone(BoardChange change, String sid, @Nullable String refusal) {
        change.find(sid).ifPresent(change::remove);
        Call gone = change.add(sid);
        change.enter(gone, new CallState.Gone(refusal, null));
        change.set(gone, CallTimer.REMOVE, TOMBSTONE_FOR);
        return gone;
    }

    /** Writes the call, as it is now, to the call log. */
    public static void log(BoardChange change, Call call) {
        change.write(new DatabaseEntry.CallOver(
                change.line(call),
                call.identity().number(),
                call.airTime().from(),
                call.onAir() ? change.now() : call.airTime().until(),
                change.now(),
                call.card().nameTyped(),
                call.dial().briefedOn()));
        Instant messageFrom = call.fallback().messageFrom();
        if (messageFrom != null) {
            change.write(new DatabaseEntry.VoicemailLeft(call.sid(), messageFrom));
        }
        if (call.fallback().metFullQueue()) {
            apologise(change, call);
        }
    }

    static void cancelCallsDialledFor(BoardChange change, Call caller) {
        Stream<Call> theirs = change.peek(CallGroup.DIALLED_FOR_CALLER)
                .filter(each -> caller.sid().equals(each.dial().forCaller()));
        for (Call dialled : change.edit(theirs)) {
            dialled.dial().detach();
            if (dialled.state() instanceof CallState.Dialling) {
                change.remove(dialled);
            } else {
                end(change, dialled, "canceled");
            }
        }
    }

    private static void releaseLinkedCalls(BoardChange change, Call ended) {
        cancelCallsDialledFor(change, ended);
        if (!ended.agent().assigned()) {
            change.findLive(ended.dial().forCaller())
                    .filter(caller -> caller.agent().hostedElsewhere())
                    .ifPresent(caller -> change.defer(new DeferredDecision.HostedAgentUnanswered(caller.sid())));
        }
    }

    private static void releasePartner(BoardChange change, Call ended, Call other) {
        other.leavePartner();
        if (other.identity().isPhoneHost()) {
            CallTransitions.awaitNextCaller(change, other);
        } else if (ended.identity().isPhoneHost()) {
            CallTransitions.returnToHold(change, other);
            change.say(other, List.of(CallerPrompts.BACK_ON_HOLD));
        } else {
            end(change, other, "other_party_left");
        }
    }

    private static void apologise(BoardChange change, Call call) {
        LineRules rules = change.rules();
        String number = call.identity().number();
        if (rules.apologyText
                && number != null
                && !call.fallback().askedForCallback()
                && !change.lookups().doNotCall(number)) {
            change.write(
                    new DatabaseEntry.Apology(number, rules.currentShow().id(), CallerPrompts.APOLOGY, change.now()));
        }
    }
}
