package org.openlines.queue.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.QueueEvent;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Surroundings;
import org.openlines.service.Problem;

/** The end of a call, and what is remembered of it. */
public final class Endings {
    public static final String BY_HOST = "hung_up_by_host";
    static final Duration SHOWN_FOR = Duration.ofMinutes(1);

    private static final Duration REMEMBERED_FOR = Duration.ofMinutes(5);
    private static final Duration WORTH_AN_APOLOGY = Duration.ofSeconds(30);

    private Endings() {}

    /** Frees all that the call held. The gateway hangs up when it sees the line. */
    public static void end(Change change, Call call, String reason) {
        if (!call.live()) {
            return;
        }
        Air.leave(change, call);
        Agents.releaseLease(change, call);
        Optional<Call> partner = change.findLive(call.partner);
        call.endedIn = call.state;
        change.enter(call, LineState.ENDED);
        call.endReason = reason;
        call.connected = false;
        call.partner = null;
        call.monitor = null;
        call.digits = "";
        call.timers.clear();
        change.set(call, Call.Timer.REMOVE, SHOWN_FOR);
        if (call.role != Line.Role.PHONE_HOST) {
            log(change, call);
            change.emit(new QueueEvent.CallLogged(
                    call.sid, call.showId, call.card.shownName(), call.card.personId, call.airedFrom, call.airedUntil));
        }
        partner.ifPresent(other -> part(change, call, other));
        Agents.ended(change, call);
    }

    /**
     * Ends the call, and voids the invitation that it came by. Returns what to put on the list of blocked callers: their
     * number or their browser's key, and nothing for a call-in client that keeps no cookie.
     */
    public static Optional<String> block(Change change, Call call) {
        boolean browser = call.carrier.equals("browser");
        if (call.number == null && !browser) {
            throw Problem.conflict("This caller's number is withheld, so it cannot be blocked. Drop the call instead.");
        }
        end(change, call, "blocked");
        if (call.invitationId != null) {
            change.editRules().invitations = change.rules().invitations.stream()
                    .filter(each -> !each.id().equals(call.invitationId))
                    .toList();
            change.emit(new StudioEvent.Changed("/api/call-in"));
        }
        if (browser) {
            change.tellHost(
                    Severity.INFO,
                    call.card.shownName()
                            + (call.browserId == null
                                    ? " is dropped, but their browser cannot be known again."
                                    : " is dropped, and that browser is blocked.")
                            + " They could still call from another. To prevent that, let only invited callers call in.");
        }
        return browser
                ? Optional.ofNullable(call.browserId).map(Surroundings::browserKey)
                : Optional.ofNullable(call.number);
    }

    /** The caller went, and not at the studio's word. */
    static void left(Change change, Call call, String reason) {
        String name = call.card.shownName();
        if (call.direction == Line.Direction.OUTBOUND && call.streamId == null && call.showId != null) {
            change.tellHost(Severity.INFO, name + " did not answer.");
        } else if (call.state == LineState.ON_AIR) {
            change.tellHost(Severity.WARNING, name + " has left while on air.");
        }
        boolean gaveUp = call.waiting()
                && call.airedFrom == null
                && call.direction == Line.Direction.INBOUND
                && !change.now().isBefore(call.arrivedAt.plus(WORTH_AN_APOLOGY));
        end(change, call, reason);
        if (gaveUp) {
            apologise(change, call);
        }
    }

    /** The carrier's word is final, also for a call that it names before its webhook or after its stream was lost. */
    static void endedAtCarrier(Change change, String sid, String reason) {
        Call call = change.find(sid).orElseGet(() -> remember(change, sid));
        String last = reason.equals(Line.STREAM_LOST) ? "completed" : reason;
        if (call.live()) {
            left(change, call, last);
        } else if (call.endReason == null || call.endReason.equals(Line.STREAM_LOST)) {
            call.endReason = last;
        }
    }

    /** A call whose stream came back late takes its old place, in the queue or on air. */
    static void revive(Change change, Call call) {
        if (call.step != Call.Step.NONE || call.role == Line.Role.PHONE_HOST || call.role == Line.Role.TRANSFER) {
            return;
        }
        call.endReason = null;
        call.timers.clear();
        Holding.hold(change, call);
        if (call.endedIn == LineState.ON_AIR && Air.hasRoom(change, 1)) {
            Air.put(change, call);
        }
    }

    /** Replaces the call with the bare fact that it is over. */
    public static Call remember(Change change, String sid) {
        change.find(sid).ifPresent(change::remove);
        Call gone = change.add(sid);
        gone.kind = Call.Kind.GONE;
        gone.state = LineState.ENDED;
        change.set(gone, Call.Timer.REMOVE, REMEMBERED_FOR);
        return gone;
    }

    static void log(Change change, Call call) {
        Instant until = call.state == LineState.ON_AIR ? change.now() : call.airedUntil;
        change.write(new Entry.CallOver(
                change.line(call),
                call.number,
                call.airedFrom,
                until,
                change.now(),
                call.card.typed.contains("name"),
                call.briefedOn));
        if (call.voicemailFrom != null) {
            change.write(new Entry.VoicemailLeft(call.sid, call.voicemailFrom));
        }
        if (call.metFullQueue) {
            apologise(change, call);
        }
    }

    private static void apologise(Change change, Call call) {
        Rules rules = change.rules();
        if (rules.apologyText
                && call.number != null
                && !call.askedForCallback
                && !change.surroundings().doNotCall(call.number)) {
            change.write(new Entry.Apology(call.number, rules.currentShow().id(), Script.APOLOGY, change.now()));
        }
    }

    private static void part(Change change, Call gone, Call other) {
        other.partner = null;
        if (other.role == Line.Role.PHONE_HOST) {
            PhoneHosts.idle(change, other);
        } else if (gone.role == Line.Role.PHONE_HOST) {
            Holding.hold(change, other);
            change.say(other, List.of(Script.BACK_ON_HOLD));
        } else {
            end(change, other, "other_party_left");
        }
    }
}
