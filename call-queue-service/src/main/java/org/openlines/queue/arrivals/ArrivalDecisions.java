package org.openlines.queue.arrivals;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.LineSettings;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardLookups;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.StreamConnection;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.callin.CallInDecisions;
import org.openlines.queue.consent.ConsentAnswers;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.hold.HoldDecisions;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.phonehosts.PhoneHostDecisions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.queue.voicemail.VoicemailDecisions;
import org.openlines.security.Secrets;

/** Decides who answers a new call. */
public final class ArrivalDecisions {
    /** A burst past a full queue must not take the speech engines from those on air. */
    private static final int MAX_VOICEMAIL = 20;

    /** A carrier waits no longer for its webhook's answer, so an earlier time of arrival comes from a wrong clock. */
    private static final Duration LONGEST_WEBHOOK = Duration.ofSeconds(15);

    private ArrivalDecisions() {}

    /** Returns the call, or its tombstone if it is refused. A repeated webhook changes nothing. */
    public static Call arrive(BoardChange change, Calls.Arrival arrival) {
        return change.find(arrival.callSid()).orElseGet(() -> admit(change, arrival));
    }

    private static Call admit(BoardChange change, Calls.Arrival arrival) {
        LineRules rules = change.rules();
        Call call = change.add(arrival.callSid());
        String number = PhoneNumbers.ofCaller(arrival.from(), rules.country).orElse(null);
        call.identity().arrived(arrival, number, timeOfArrival(arrival.receivedAt(), change.now()));
        call.card().typeName(arrival.name());
        call.stream().issueToken(Secrets.randomToken(StreamConnection.TOKEN_BYTES));
        change.set(call, CallTimer.STREAM, StreamConnection.FIRST_WAIT);
        if (PhoneHostDecisions.answer(change, call)) {
            return call;
        }
        String blockedAs = arrival.browserId() == null ? number : BoardLookups.browserKey(arrival.browserId());
        if (blockedAs != null && change.lookups().blocked(blockedAs)) {
            return refuse(change, call, CallerPrompts.CANNOT_TAKE);
        }
        call.card().assignSerial(change.counters().nextSerial());
        ConsentNotices.applyRegion(change, call);
        if (call.identity().isFromBrowser()) {
            Optional<LineRules.Invitation> invitation = CallInDecisions.invitationOf(change, arrival.invitation());
            if (invitation.isEmpty() && (arrival.invitation() != null || rules.callIn != LineSettings.CallIn.PUBLIC)) {
                return refuse(change, call, CallerPrompts.NEEDS_INVITATION);
            }
            ConsentAnswers.record(change, call, true, "the call-in page");
            if (invitation.isPresent()) {
                return admitInvited(change, call, invitation.get());
            }
        }
        return queue(change, call);
    }

    private static Instant timeOfArrival(@Nullable Instant atGateway, Instant now) {
        return atGateway != null
                        && atGateway.isBefore(now)
                        && atGateway.plus(LONGEST_WEBHOOK).isAfter(now)
                ? atGateway
                : now;
    }

    private static Call queue(BoardChange change, Call call) {
        LineRules rules = change.rules();
        call.assignToShow(
                rules.mode == LineSettings.Mode.SHOW ? rules.currentShow().id() : null);
        if (rules.blockAll) {
            return refuse(change, call, CallerPrompts.FULL + " " + CallerPrompts.TRY_LATER);
        }
        if (rules.mode == LineSettings.Mode.CLOSED) {
            return turnAway(change, call, CallerPrompts.CLOSED, "lines_closed");
        }
        boolean forAgent = rules.mode == LineSettings.Mode.AGENT;
        boolean agentFree = forAgent && change.size(CallGroup.LEASED) < rules.maxConcurrency;
        // The new call is among those counted.
        if (!agentFree && change.size(CallGroup.WAITING) > rules.maxQueueSize) {
            call.fallback().noteFullQueue();
            return turnAway(change, call, CallerPrompts.FULL, "queue_full");
        }
        call.agent().assign(forAgent ? rules.agentId : null);
        passLaterCalls(change, call);
        CallbackDecisions.reclaimPlace(change, call);
        ConsentNotices.wordGreeting(call, CallerPrompts.WELCOME);
        return call;
    }

    /** In a burst, calls overtake each other between the gateway and here. This restores the gateway's order.
     * A caller who is being called back has an older place than the time of that call says, and is never passed.
     */
    private static void passLaterCalls(BoardChange change, Call call) {
        long later = change.peekFromEnd(CallGroup.WAITING)
                .filter(other -> !other.sid().equals(call.sid()))
                .takeWhile(other -> !other.identity().isOutbound()
                        && other.place().waitsAs() == call.place().hold()
                        && other.identity().arrivedAt().isAfter(call.identity().arrivedAt()))
                .count();
        if (later > 0) {
            HoldDecisions.move(change, call, change.size(CallGroup.WAITING) - (int) later);
        }
    }

    /** An invited caller gets in even when the lines are closed or full. */
    private static Call admitInvited(BoardChange change, Call call, LineRules.Invitation invitation) {
        call.card().typeName(Objects.requireNonNullElse(call.card().name(), invitation.name()));
        call.identity().invitedBy(invitation.id());
        call.agent().assign(invitation.agentId());
        if (invitation.agentId() == null) {
            CallTransitions.makeGuest(change, call);
        }
        ConsentNotices.wordGreeting(call, CallerPrompts.WELCOME);
        return call;
    }

    private static Call turnAway(BoardChange change, Call call, String why, String reason) {
        if (change.size(CallGroup.VOICEMAIL) < MAX_VOICEMAIL && VoicemailDecisions.anythingToOffer(change, call)) {
            VoicemailDecisions.send(change, call, why);
            return call;
        }
        change.enter(call, new CallState.Ended(LineState.RINGING, reason));
        EndingDecisions.log(change, call);
        return refuse(change, call, why + " " + CallerPrompts.TRY_LATER);
    }

    private static Call refuse(BoardChange change, Call call, String words) {
        return EndingDecisions.replaceWithTombstone(change, call.sid(), words);
    }
}
