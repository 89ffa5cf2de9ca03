package org.openlines.queue.phonehosts;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openlines.queue.air.AirDecisions;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.BoardCounters;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.ScreeningProgress;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.lifecycle.ClosingDialogue;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.security.Secrets;

/** Hosts and helpers who dial in and take callers on their own phone. */
public final class PhoneHostDecisions {
    static final int MAX_PIN_DIGITS = 12;
    static final Duration LOCKED_OUT_FOR = Duration.ofMinutes(15);

    private static final Duration PIN_WAIT = Duration.ofSeconds(45);
    private static final int TRIES_PER_CALL = 3;

    /** A caller's number can be forged, so guesses are counted across calls. */
    private static final int TRIES_BEFORE_LOCKOUT = 9;

    private PhoneHostDecisions() {}

    /** Takes the number off the list, and ends its call if it is dialled in. */
    public static void revoke(BoardChange change, String phone) {
        change.editRules().phoneHosts = change.rules().phoneHosts.stream()
                .filter(host -> !host.phone().equals(phone))
                .toList();
        Stream<Call> dialledIn = change.peek(CallGroup.LIVE)
                .filter(call -> call.identity().isPhoneHost()
                        && phone.equals(call.identity().number()));
        change.edit(dialledIn).forEach(call -> EndingDecisions.end(change, call, "dropped"));
    }

    /** Asks a new call for its PIN if it is from a listed number. Returns whether it is. */
    public static boolean answer(BoardChange change, Call call) {
        Optional<LineRules.PhoneHost> host = listed(change, call);
        host.ifPresent(found -> {
            call.identity().becomePhoneHost(found.onAir());
            call.card().label(found.name());
            call.airTime().lock();
            call.continueDialogue(new CallDialogue.EnteringPin("", 0));
            call.greeting().reword(List.of(CallerPrompts.ASK_PIN));
        });
        return host.isPresent();
    }

    /** Starts the time that a host has for their PIN. */
    public static void awaitPin(BoardChange change, Call call) {
        if (call.dialogue() instanceof CallDialogue.EnteringPin) {
            change.set(call, CallTimer.LIMIT, PIN_WAIT);
        }
    }

    public static void pressed(BoardChange change, Call host, String key) {
        if (host.dialogue() instanceof CallDialogue.EnteringPin pin) {
            if (key.equals("#")) {
                checkPin(change, host, pin);
            } else if (pin.digits().length() <= MAX_PIN_DIGITS) {
                host.continueDialogue(new CallDialogue.EnteringPin(pin.digits() + key, pin.wrongTries()));
            }
        } else if (key.equals("#")) {
            change.findLive(host.partner())
                    .ifPresent(caller -> EndingDecisions.end(change, caller, EndingDecisions.BY_HOST));
        }
    }

    /** The host who has waited longest gets the caller who has waited longest. */
    public static void pair(BoardChange change) {
        for (Call host : change.all(CallGroup.IDLE_HOSTS)) {
            boolean onAir = host.identity().hostsOnAir();
            if (onAir && !AirDecisions.hasRoom(change, 2)) {
                continue;
            }
            Stream<Call> first = change.peek(CallGroup.READY)
                    .filter(call -> !onAir || call.mayBeRecorded())
                    .limit(1);
            change.edit(first).forEach(caller -> bridge(change, host, caller));
        }
    }

    private static void bridge(BoardChange change, Call host, Call caller) {
        host.bridgeWith(caller);
        change.announce(host, List.of(CallerPrompts.HOST_HAS_CALLER), true, false);
        if (host.identity().hostsOnAir()) {
            AirDecisions.put(change, host);
            AirDecisions.put(change, caller);
        } else {
            caller.advanceScreening(ScreeningProgress.TRIED);
            change.enter(host, new CallState.Talkback(null));
            change.enter(caller, new CallState.Talkback(null));
            change.announce(
                    caller,
                    List.of(CallerPrompts.THROUGH_TO_HOST),
                    caller.greeting().heard(),
                    false);
        }
    }

    private static void checkPin(BoardChange change, Call call, CallDialogue.EnteringPin pin) {
        LineRules.PhoneHost host = listed(change, call).orElse(null);
        if (host == null) {
            ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.GOODBYE));
            return;
        }
        BoardCounters counters = change.counters();
        counters.forgetWrongPinsBefore(change.now().minus(LOCKED_OUT_FOR));
        if (counters.wrongPinsOf(host.id()) < TRIES_BEFORE_LOCKOUT
                && Secrets.matches(host.pinDigest(), Secrets.saltedHash(host.id(), pin.digits()))) {
            counters.forgetWrongPinsOf(host.id());
            signIn(change, call, host);
            return;
        }
        counters.countWrongPin(host.id(), change.now());
        int wrongTries = pin.wrongTries() + 1;
        if (wrongTries < TRIES_PER_CALL) {
            call.continueDialogue(new CallDialogue.EnteringPin("", wrongTries));
            change.announce(call, List.of(CallerPrompts.WRONG_PIN, CallerPrompts.ASK_PIN), true, false);
            awaitPin(change, call);
        } else {
            change.audit(host.name(), "sign_in_refused", "By phone, after three wrong PINs");
            ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.WRONG_PIN, CallerPrompts.GOODBYE));
        }
    }

    private static void signIn(BoardChange change, Call call, LineRules.PhoneHost host) {
        call.continueDialogue(new CallDialogue.None());
        call.greeting().skip();
        call.timers().cancel(CallTimer.NOTICE);
        CallTransitions.awaitNextCaller(change, call);
        change.audit(host.name(), "sign_in", "By phone");
        change.announce(call, List.of(CallerPrompts.HOST_WAITS), true, false);
    }

    private static Optional<LineRules.PhoneHost> listed(BoardChange change, Call call) {
        return change.rules().phoneHosts.stream()
                .filter(host -> host.phone().equals(call.identity().number()))
                .findFirst();
    }
}
