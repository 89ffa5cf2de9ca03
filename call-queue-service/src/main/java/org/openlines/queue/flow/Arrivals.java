package org.openlines.queue.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineSettings;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Surroundings;
import org.openlines.queue.numbers.Numbers;

/** Decides who answers a new call. */
public final class Arrivals {
    /** A burst past a full queue must not take the speech engines from those on air. */
    static final int MAX_VOICEMAIL = 20;

    private static final String BROWSER = "browser";

    /** A carrier waits no longer for its answer, so an earlier time comes from a wrong clock. */
    private static final Duration LONGEST_WAY = Duration.ofSeconds(15);

    /** What earlier calls say about a number. */
    public record Known(
            String personId,
            @Nullable String name,
            boolean nameTyped,
            @Nullable String place,
            int earlierCalls) {}

    private Arrivals() {}

    public static Calls.Admission arrive(Change change, Calls.Arrival arrival) {
        return Streams.admission(change, change.find(arrival.callSid()).orElseGet(() -> admit(change, arrival)));
    }

    public static void recognise(Change change, String sid, Known known) {
        change.findLive(sid).map(call -> call.card).ifPresent(card -> {
            card.personId = known.personId();
            card.earlierCalls = known.earlierCalls();
            if (known.nameTyped() && !card.typed.contains("name") && known.name() != null) {
                card.typeName(known.name());
            } else if (card.name == null && !card.typed.contains("name")) {
                card.name = known.name();
            }
            card.place = card.place == null ? known.place() : card.place;
        });
    }

    private static Call admit(Change change, Calls.Arrival arrival) {
        Rules rules = change.rules();
        Call call = change.add(arrival.callSid());
        Instant received = arrival.receivedAt();
        if (received != null
                && received.isBefore(change.now())
                && received.plus(LONGEST_WAY).isAfter(change.now())) {
            call.arrivedAt = received;
        }
        call.carrier = arrival.carrier();
        call.phone = arrival.from();
        call.number = Numbers.ofCaller(arrival.from(), rules.country).orElse(null);
        call.simulated = arrival.simulated();
        call.card.typeName(arrival.name());
        call.browserId = arrival.browserId();
        call.token = Secrets.token();
        change.set(call, Call.Timer.STREAM, Streams.FIRST_WAIT);

        if (PhoneHosts.answer(change, call)) {
            return call;
        }
        String blockedAs = call.browserId == null ? call.number : Surroundings.browserKey(call.browserId);
        if (blockedAs != null && change.surroundings().blocked(blockedAs)) {
            return refuse(change, call, Script.CANNOT_TAKE);
        }
        call.card.serial = ++change.tally().lastSerial;
        call.consent = Notices.consentFor(change, call);
        if (call.carrier.equals(BROWSER)) {
            Optional<Rules.Invitation> invitation = invitation(change, arrival.invitation());
            if (invitation.isEmpty() && (arrival.invitation() != null || rules.callIn != LineSettings.CallIn.PUBLIC)) {
                return refuse(change, call, Script.NEEDS_INVITATION);
            }
            Notices.record(change, call, Line.Consent.GIVEN, "the call-in page");
            if (invitation.isPresent()) {
                return invited(change, call, invitation.get());
            }
        }
        return queue(change, call);
    }

    private static Call queue(Change change, Call call) {
        Rules rules = change.rules();
        call.showId = rules.mode == LineSettings.Mode.SHOW ? rules.currentShow().id() : null;
        if (rules.blockAll) {
            return refuse(change, call, Script.FULL + " " + Script.TRY_LATER);
        }
        if (rules.mode == LineSettings.Mode.CLOSED) {
            return turnAway(change, call, Script.CLOSED, "lines_closed");
        }
        boolean forAgent = rules.mode == LineSettings.Mode.AGENT;
        boolean agentFree = forAgent && change.size(Group.LEASED) < rules.maxConcurrency;
        // The new call is among those counted.
        if (!agentFree && change.size(Group.WAITING) > rules.maxQueueSize) {
            call.metFullQueue = true;
            return turnAway(change, call, Script.FULL, "queue_full");
        }
        call.agentId = forAgent ? rules.agentId : null;
        passLaterCalls(change, call);
        Callbacks.reclaimPlace(change, call);
        call.greeting = Notices.greeting(call, Script.WELCOME);
        return call;
    }

    /** In a burst, calls pass each other between the gateway and here. */
    private static void passLaterCalls(Change change, Call call) {
        long later = change.peekFromEnd(Group.WAITING)
                .filter(other -> !other.sid.equals(call.sid))
                .takeWhile(other -> other.waitsAs() == call.hold && other.arrivedAt.isAfter(call.arrivedAt))
                .count();
        if (later > 0) {
            Holding.move(change, call, change.size(Group.WAITING) - (int) later);
        }
    }

    /** Whoever was invited gets in also when the lines are closed or full. */
    private static Call invited(Change change, Call call, Rules.Invitation invitation) {
        call.card.typeName(Objects.requireNonNullElse(call.card.name, invitation.name()));
        call.invitationId = invitation.id();
        call.agentId = invitation.agentId();
        if (call.agentId == null) {
            call.role = Line.Role.GUEST;
            call.hold = Line.Hold.PRIORITY;
            call.locked = true;
            call.showId = change.rules().currentShow().id();
        }
        call.greeting = Notices.greeting(call, Script.WELCOME);
        return call;
    }

    private static Optional<Rules.Invitation> invitation(Change change, @Nullable String token) {
        return change.rules().invitations.stream()
                .filter(each -> token != null && Secrets.same(each.tokenDigest(), Secrets.digest(each.id(), token)))
                .filter(each -> each.expiresAt().isAfter(change.now()))
                .findFirst();
    }

    private static Call turnAway(Change change, Call call, String why, String reason) {
        if (change.size(Group.VOICEMAIL) < MAX_VOICEMAIL && Voicemails.anythingToOffer(change, call)) {
            call.greeting = List.of(why);
            Voicemails.offerAfterGreeting(change, call);
            return call;
        }
        call.endReason = reason;
        Endings.log(change, call);
        return refuse(change, call, why + " " + Script.TRY_LATER);
    }

    private static Call refuse(Change change, Call call, String words) {
        Call gone = Endings.remember(change, call.sid);
        gone.refusal = words;
        return gone;
    }
}
