package org.openlines.queue.flow;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;
import org.openlines.queue.board.Tally;

/** Hosts and helpers who dial in and take callers on their own phone. */
public final class PhoneHosts {
    public static final int MAX_PIN_DIGITS = 12;
    static final Duration PIN_WAIT = Duration.ofSeconds(45);
    static final Duration LOCKED_OUT_FOR = Duration.ofMinutes(15);

    private static final int TRIES_PER_CALL = 3;

    /** A caller's number can be forged, so guesses are counted across calls. */
    private static final int TRIES_BEFORE_LOCKOUT = 9;

    private PhoneHosts() {}

    /** Takes the number off the list, and ends its call if it is dialled in. */
    public static void revoke(Change change, String phone) {
        change.editRules().phoneHosts = change.rules().phoneHosts.stream()
                .filter(host -> !host.phone().equals(phone))
                .toList();
        change.take(change.peek(Group.LIVE)
                        .filter(call -> call.role == Line.Role.PHONE_HOST && phone.equals(call.number)))
                .forEach(call -> Endings.end(change, call, "dropped"));
    }

    /** Returns whether the new call is from an allowed number, and is being asked for its PIN. */
    static boolean answer(Change change, Call call) {
        Optional<Rules.PhoneHost> host = listed(change, call);
        host.ifPresent(found -> {
            call.role = Line.Role.PHONE_HOST;
            call.card.name = found.name();
            call.hostsOnAir = found.onAir();
            call.locked = true;
            call.step = Call.Step.PIN;
            call.greeting = List.of(Script.ASK_PIN);
        });
        return host.isPresent();
    }

    static void pressed(Change change, Call host, String key) {
        if (host.step == Call.Step.PIN) {
            if (key.equals("#")) {
                checkPin(change, host);
            } else if (host.digits.length() <= MAX_PIN_DIGITS) {
                host.digits += key;
            }
        } else if (key.equals("#")) {
            change.findLive(host.partner).ifPresent(caller -> Endings.end(change, caller, Endings.BY_HOST));
        }
    }

    static void idle(Change change, Call host) {
        Air.leave(change, host);
        host.partner = null;
        change.enter(host, LineState.HOLDING);
    }

    /** The host who has waited longest gets the caller who has. */
    static void pair(Change change) {
        for (Call host : change.all(Group.IDLE_HOSTS)) {
            if (host.hostsOnAir && !Air.hasRoom(change, 2)) {
                continue;
            }
            Stream<Call> first = change.peek(Group.READY)
                    .filter(call -> !host.hostsOnAir || call.cleared())
                    .limit(1);
            change.take(first).forEach(caller -> join(change, host, caller));
        }
    }

    private static void join(Change change, Call host, Call caller) {
        host.partner = caller.sid;
        caller.partner = host.sid;
        change.announce(host, List.of(Script.HOST_HAS_CALLER), true, false);
        if (host.hostsOnAir) {
            Air.put(change, host);
            Air.put(change, caller);
        } else {
            caller.screenerTried = true;
            change.enter(host, LineState.TALKBACK);
            change.enter(caller, LineState.TALKBACK);
            change.announce(caller, List.of(Script.THROUGH_TO_HOST), caller.told, false);
        }
    }

    private static void checkPin(Change change, Call call) {
        String pin = call.digits;
        call.digits = "";
        Optional<Rules.PhoneHost> listed = listed(change, call);
        if (listed.isEmpty()) {
            Voicemails.goodbye(change, call, List.of(Script.GOODBYE));
            return;
        }
        Rules.PhoneHost host = listed.get();
        Map<String, Tally.WrongPins> wrong = change.tally().wrongPins;
        wrong.values().removeIf(old -> old.last().plus(LOCKED_OUT_FOR).isBefore(change.now()));
        int guesses = wrong.containsKey(host.id()) ? wrong.get(host.id()).count() : 0;
        if (guesses < TRIES_BEFORE_LOCKOUT && Secrets.same(host.pinDigest(), Secrets.digest(host.id(), pin))) {
            wrong.remove(host.id());
            call.step = Call.Step.NONE;
            call.told = true;
            call.greeted = true;
            call.timers.remove(Call.Timer.NOTICE);
            idle(change, call);
            change.audit(host.name(), "sign_in", "By phone");
            change.announce(call, List.of(Script.HOST_WAITS), true, false);
            return;
        }
        wrong.put(host.id(), new Tally.WrongPins(guesses + 1, change.now()));
        if (++call.wrongPins < TRIES_PER_CALL) {
            change.announce(call, List.of(Script.WRONG_PIN, Script.ASK_PIN), true, false);
            change.set(call, Call.Timer.LIMIT, PIN_WAIT);
        } else {
            change.audit(host.name(), "sign_in_refused", "By phone, after three wrong PINs");
            Voicemails.goodbye(change, call, List.of(Script.WRONG_PIN, Script.GOODBYE));
        }
    }

    private static Optional<Rules.PhoneHost> listed(Change change, Call call) {
        return change.rules().phoneHosts.stream()
                .filter(host -> host.phone().equals(call.number))
                .findFirst();
    }
}
