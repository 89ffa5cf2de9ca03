package org.openlines.queue.flow;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.Severity;
import org.openlines.contracts.StudioEvent;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Tally;
import org.openlines.queue.numbers.Numbers;
import org.openlines.service.Problem;

/**
 * Calls that the studio places. Each is on the board before the carrier is asked, so that its lease and the daily cap
 * hold across replicas, and it takes the carrier's id once that is known.
 */
public final class Outbound {
    static final Duration DIAL_WAIT = Duration.ofSeconds(35);
    static final Duration RING_WAIT = Duration.ofSeconds(90);

    private static final Duration CALLBACK_RETRY = Duration.ofMinutes(2);

    private Outbound() {}

    public static Call guest(Change change, @Nullable String phone, @Nullable String name, @Nullable String topic) {
        Call call = start(change, Numbers.typed(phone, change.rules().country), Script.CALLING_GUEST);
        call.role = Line.Role.GUEST;
        call.hold = Line.Hold.PRIORITY;
        call.locked = true;
        call.showId = change.rules().currentShow().id();
        call.card.typeName(name);
        call.card.topic = topic;
        return call;
    }

    public static Call forAgent(Change change, @Nullable String to, LineRequests.Outbound request) {
        String forSid = request.forCallSid();
        if (forSid != null) {
            Agents.withAgent(change, forSid);
        } else if (change.size(Group.LEASED) >= change.rules().maxConcurrency) {
            throw new Problem(
                    429,
                    "All " + change.rules().maxConcurrency
                            + " agent lines are in use. Try again when a call has ended.");
        }
        Call call = start(change, address(change, to), null);
        call.agentId = request.agentId();
        call.jobId = request.jobId();
        call.card.name = request.name();
        call.dialledFor = forSid;
        call.briefedOn = forSid;
        call.leased = forSid == null;
        call.role = forSid == null ? Line.Role.CALLER : Line.Role.TRANSFER;
        return call;
    }

    /** The carrier has taken the call on. If it was given up meanwhile, it is hung up. */
    public static Line dialled(Change change, String id, Calls.Dialled dialled) {
        Optional<Call> wanted = change.find(id).filter(call -> call.kind == Call.Kind.DIALLING);
        Optional<Call> overAlready = change.find(dialled.callSid());
        Call call = wanted.isPresent() ? change.rename(wanted.get(), dialled.callSid()) : change.add(dialled.callSid());
        call.kind = Call.Kind.LIVE;
        call.direction = Line.Direction.OUTBOUND;
        call.carrier = dialled.carrier();
        call.simulated = dialled.simulated();
        call.token = Secrets.token();
        call.consent = Notices.consentFor(change, call);
        if (call.told) {
            call.textOnly = call.agentId != null && Agents.carrierSpeaks(change, call, call.agentId);
        } else {
            call.greeting = Notices.greeting(call, call.greeting.isEmpty() ? null : call.greeting.get(0));
        }
        call.timers.clear();
        change.set(call, Call.Timer.STREAM, RING_WAIT);
        if (wanted.isEmpty()) {
            Endings.end(change, call, "canceled");
        } else if (overAlready.isPresent()) {
            Endings.left(change, call, Objects.requireNonNullElse(overAlready.get().endReason, "failed"));
        }
        return change.line(call);
    }

    /** @param surelyNotMade only then is a callback tried again: a call that may have been made is never repeated */
    public static void failed(Change change, String id, boolean surelyNotMade) {
        change.find(id).filter(call -> call.kind == Call.Kind.DIALLING).ifPresent(call -> {
            if (surelyNotMade) {
                change.tally().dialled = Math.max(0, change.tally().dialled - 1);
            }
            if (call.promisedOn != null && surelyNotMade && ++call.dialAttempts < 3) {
                call.kind = Call.Kind.CALLBACK;
                call.stateSince = change.now().plus(CALLBACK_RETRY);
                call.timers.clear();
                change.set(call, Call.Timer.REMOVE, Callbacks.KEPT_FOR);
                change.emit(new StudioEvent.Changed(Callbacks.PATH));
                return;
            }
            if (call.promisedOn != null) {
                change.tellHost(Severity.WARNING, call.card.shownName() + " could not be called back.");
            }
            change.remove(call);
            Agents.ended(change, call);
        });
    }

    static String address(Change change, @Nullable String to) {
        return to != null && to.matches("sips?:\\S{3,200}") ? to : Numbers.typed(to, change.rules().country);
    }

    /** @param opening absent for a call that has no greeting */
    static Call start(Change change, String to, @Nullable String opening) {
        Call call = change.add("dial-" + UUID.randomUUID());
        call.card.serial = ++change.tally().lastSerial;
        prepare(change, call, to, opening);
        return call;
    }

    static void prepare(Change change, Call call, String to, @Nullable String opening) {
        Optional<String> refusal = refusal(change, to);
        if (refusal.isPresent()) {
            throw Problem.forbidden(refusal.get());
        }
        if (!underCap(change)) {
            throw new Problem(429, "The daily cap of " + change.rules().dailyCallCap + " outbound calls is reached.");
        }
        Tally tally = change.tally();
        tally.dialled = dialledToday(change) + 1;
        tally.dialDay = today(change);
        begin(change, call, to, opening);
    }

    /** Without the checks, for an address that the owner has set up to answer the studio's own number. */
    static void begin(Change change, Call call, String to, @Nullable String opening) {
        call.kind = Call.Kind.DIALLING;
        call.direction = Line.Direction.OUTBOUND;
        call.phone = to;
        call.number = to.startsWith("+") ? to : null;
        call.arrivedAt = change.now();
        call.stateSince = change.now();
        call.greeting = opening == null ? List.of() : List.of(opening);
        call.told = opening == null;
        call.greeted = opening == null;
        call.timers.clear();
        change.set(call, Call.Timer.LIMIT, DIAL_WAIT);
    }

    static Optional<String> refusal(Change change, String to) {
        if (!to.startsWith("+")) {
            return Optional.empty();
        }
        Rules rules = change.rules();
        String country = Numbers.country(to);
        if (Numbers.isPremium(to)) {
            return Optional.of("That is a premium-rate number.");
        } else if (country == null) {
            return Optional.of("That number belongs to no country.");
        } else if (!country.equals(rules.country) && !rules.allowedCountries.contains(country)) {
            return Optional.of(
                    "Calls to the country " + country + " are not allowed. Add it to the allowed countries.");
        } else if (change.surroundings().doNotCall(to)) {
            return Optional.of("That number is on the do-not-call list.");
        }
        return Optional.empty();
    }

    static boolean underCap(Change change) {
        return dialledToday(change) < change.rules().dailyCallCap;
    }

    private static int dialledToday(Change change) {
        return change.tally().dialDay.equals(today(change)) ? change.tally().dialled : 0;
    }

    private static String today(Change change) {
        return LocalDate.ofInstant(change.now(), ZoneId.of(change.rules().timeZone))
                .toString();
    }
}
