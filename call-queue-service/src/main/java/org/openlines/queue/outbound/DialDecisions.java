package org.openlines.queue.outbound;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.DeferredDecision;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.CallbackPromise;
import org.openlines.queue.call.StreamConnection;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.security.Secrets;

/**
 * Calls that the studio places. Each is on the board before the carrier is asked, so that its lease and the daily cap
 * hold across replicas, and it takes the carrier's id once that is known.
 */
public final class DialDecisions {
    private static final Duration DIAL_WAIT = Duration.ofSeconds(35);
    private static final Duration RING_WAIT = Duration.ofSeconds(90);

    private DialDecisions() {}

    public static Call guest(
            BoardChange change, @Nullable String phone, @Nullable String name, @Nullable String topic) {
        Call call = dial(change, PhoneNumbers.typed(phone, change.rules().country), CallerPrompts.CALLING_GUEST);
        CallTransitions.makeGuest(change, call);
        call.card().typeName(name);
        call.card().suggestTopic(topic);
        return call;
    }

    /** @param opening the greeting's first sentence; null for a call that has no greeting */
    public static Call dial(BoardChange change, String to, @Nullable String opening) {
        DialPolicy.admit(change, to);
        Call call = add(change);
        call.card().assignSerial(change.counters().nextSerial());
        call.identity().dialling(to, to.startsWith("+") ? to : null, change.now());
        begin(change, call, null, opening);
        return call;
    }

    public static void dialCallback(BoardChange change, Call kept, CallbackPromise promise) {
        String to = kept.identity().phone();
        DialPolicy.admit(change, to);
        kept.identity().dialling(to, to, change.now());
        begin(change, kept, promise, CallerPrompts.CALLING_BACK);
    }

    /** Skips {@link DialPolicy}, since the owner has set this address up to answer the studio's own number. */
    public static Call dialHostedAgent(BoardChange change, String address) {
        Call call = add(change);
        call.identity().dialling(address, null, change.now());
        begin(change, call, null, null);
        return call;
    }

    /** The carrier has taken the call on. If the studio has given it up meanwhile, it is hung up. */
    public static Line dialled(BoardChange change, String id, Calls.Dialled dialled) {
        Optional<Call> wanted = dialling(change, id);
        Optional<Call> overAlready = change.find(dialled.callSid());
        Call call = wanted.isPresent() ? change.rename(wanted.get(), dialled.callSid()) : change.add(dialled.callSid());
        call.continueAs(new CallState.Ringing());
        call.identity().placedBy(dialled);
        call.stream().issueToken(Secrets.randomToken(StreamConnection.TOKEN_BYTES));
        ConsentNotices.applyRegion(change, call);
        if (call.greeting().heard()) {
            call.agent().useCarrierSpeech(change.lookups().carrierSpeaksFor(call));
        } else {
            ConsentNotices.wordGreeting(
                    call, call.greeting().sentences().stream().findFirst().orElse(null));
        }
        call.timers().cancelAll();
        change.set(call, CallTimer.STREAM, RING_WAIT);
        if (wanted.isEmpty()) {
            EndingDecisions.end(change, call, "canceled");
        } else if (overAlready.isPresent()) {
            EndingDecisions.callerLeft(
                    change,
                    call,
                    Objects.requireNonNullElse(overAlready.get().state().endReason(), "failed"));
        }
        return change.line(call);
    }

    /** @param surelyNotMade only then does the dial not count against the daily cap */
    public static void failed(BoardChange change, String id, boolean surelyNotMade) {
        dialling(change, id).ifPresent(call -> {
            if (surelyNotMade) {
                change.counters().uncountDial();
            }
            if (call.state().promise() == null) {
                EndingDecisions.abandonDial(change, call);
            } else {
                change.defer(new DeferredDecision.CallbackDialFailed(id, surelyNotMade));
            }
        });
    }

    private static Call add(BoardChange change) {
        return change.add("dial-" + UUID.randomUUID());
    }

    private static Optional<Call> dialling(BoardChange change, String id) {
        return change.find(id).filter(call -> call.state() instanceof CallState.Dialling);
    }

    private static void begin(
            BoardChange change, Call call, @Nullable CallbackPromise promise, @Nullable String opening) {
        change.enter(call, new CallState.Dialling(promise));
        if (opening == null) {
            call.greeting().skip();
        } else {
            call.greeting().restart(List.of(opening));
        }
        call.timers().cancelAll();
        change.set(call, CallTimer.LIMIT, DIAL_WAIT);
    }
}
