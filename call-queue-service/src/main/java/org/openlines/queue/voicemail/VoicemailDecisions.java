package org.openlines.queue.voicemail;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Turn;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.StreamConnection;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.consent.ConsentAnswers;
import org.openlines.queue.lifecycle.ClosingDialogue;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.service.Problem;

/** What a caller who cannot be taken is offered, and the taking of a message. */
public final class VoicemailDecisions {
    private static final Duration LONGEST = Duration.ofMinutes(2);
    private static final Duration QUIET = Duration.ofSeconds(12);
    private static final Duration KEY_WAIT = Duration.ofSeconds(10);

    /**
     * The gateway goes on recording until it learns of a withdrawal, so this much more is deleted. It is shorter than
     * the prompts before a second message, which is therefore kept whole.
     */
    private static final Duration GATEWAY_LAG = Duration.ofSeconds(2);

    private VoicemailDecisions() {}

    /** At the console's request. */
    public static void send(BoardChange change, Call call) {
        if (call.inDialogue() || !call.identity().isCallerOrGuest()) {
            throw Problem.conflict(call.card().shownName() + " cannot be sent to voicemail now.");
        }
        send(change, call, CallerPrompts.CANNOT_TAKE);
    }

    /** @param why what the caller hears before the offer */
    public static void send(BoardChange change, Call call, String why) {
        if (call.stream().everConnected()) {
            ClosingDialogue.begin(change, call);
            offer(change, call, why);
        } else if (call.identity().isOutbound()) {
            EndingDecisions.end(change, call, "canceled");
        } else {
            call.greeting().reword(List.of(why));
            ClosingDialogue.begin(change, call);
            change.set(call, CallTimer.LIMIT, ClosingDialogue.SPEECH_WAIT.plus(StreamConnection.FIRST_WAIT));
        }
    }

    public static boolean anythingToOffer(BoardChange change, Call call) {
        return change.rules().voicemail || CallbackDecisions.possible(change, call);
    }

    /** Makes the offer to a caller whose greeting has said why they cannot be taken. */
    public static void offerAfterGreeting(BoardChange change, Call call) {
        offer(change, call, null);
    }

    /** The recorder has heard sound, so the caller has not finished. */
    public static void stillTalking(BoardChange change, String sid) {
        change.findLive(sid)
                .filter(call -> call.dialogue() instanceof CallDialogue.Recording)
                .ifPresent(call -> change.set(call, CallTimer.QUIET, QUIET));
    }

    /** Stores a transcribed turn if it is part of the caller's message. Returns whether it is. */
    public static boolean keepWords(BoardChange change, Call call, Turn turn) {
        Instant from = call.fallback().messageFrom();
        boolean inMessage = from != null && turn.end().isAfter(from) && !Boolean.FALSE.equals(turn.kept());
        if (inMessage) {
            change.write(new DatabaseEntry.VoicemailWords(call.sid(), turn.id(), turn.start(), turn.text()));
        }
        return inMessage;
    }

    /** The awaited announcement is over, or has taken too long. */
    public static void spoken(BoardChange change, Call call) {
        if (call.dialogue() instanceof CallDialogue.SayingGoodbye) {
            call.continueDialogue(new CallDialogue.SayingGoodbye(null));
            EndingDecisions.end(change, call, call.fallback().endReason());
        } else if (change.rules().voicemail && call.consent().agreed()) {
            call.continueDialogue(new CallDialogue.Recording());
            call.fallback().startMessage(change.now());
            change.set(call, CallTimer.QUIET, QUIET);
            change.set(call, CallTimer.LIMIT, LONGEST);
        } else {
            call.continueDialogue(new CallDialogue.Offering(null));
            change.set(call, CallTimer.LIMIT, KEY_WAIT);
        }
    }

    public static void timedOut(BoardChange change, Call call) {
        if (call.dialogue().awaited() != null) {
            spoken(change, call);
        } else if (call.dialogue() instanceof CallDialogue.Offering
                && !call.greeting().over()) {
            offerAfterGreeting(change, call);
        } else {
            ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.GOODBYE));
        }
    }

    public static void pressed(BoardChange change, Call call, String key) {
        boolean agreed = call.consent().agreed();
        boolean leaving = call.dialogue() instanceof CallDialogue.SayingGoodbye;
        if (key.equals("9") && (call.fallback().messageFrom() != null || (agreed && !leaving))) {
            withdraw(change, call, leaving);
        } else if (leaving) {
            return;
        } else if (key.equals("2") && CallbackDecisions.possible(change, call)) {
            CallbackDecisions.promise(change, call, call.fallback().callbackDelay());
        } else if (key.equals("#") && call.dialogue() instanceof CallDialogue.Recording) {
            ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.GOODBYE));
        } else if (key.equals("1") && !agreed && change.rules().voicemail) {
            ConsentAnswers.record(change, call, true, "key");
            ClosingDialogue.offer(
                    change, call, List.of(CallerPrompts.MESSAGE_NOTICE, CallerPrompts.LEAVE_MESSAGE), true);
        }
    }

    private static void offer(BoardChange change, Call call, @Nullable String why) {
        List<String> sentences = new ArrayList<>();
        if (why != null) {
            sentences.add(why);
        }
        if (!anythingToOffer(change, call)) {
            sentences.add(CallerPrompts.TRY_LATER);
            ClosingDialogue.sayGoodbye(change, call, sentences);
            return;
        }
        if (CallbackDecisions.possible(change, call)) {
            sentences.add(CallerPrompts.PRESS_FOR_CALLBACK);
        }
        boolean agreed = call.consent().agreed();
        if (change.rules().voicemail) {
            sentences.add(CallerPrompts.MESSAGE_NOTICE);
            sentences.add(agreed ? CallerPrompts.LEAVE_MESSAGE : CallerPrompts.PRESS_TO_AGREE);
        }
        ClosingDialogue.offer(change, call, sentences, change.rules().voicemail && agreed);
    }

    /** Takes consent back, and with it the message so far. The caller may agree again and leave another. */
    private static void withdraw(BoardChange change, Call call, boolean leaving) {
        ConsentAnswers.record(change, call, false, "key");
        Instant from = call.fallback().messageFrom();
        if (from != null) {
            change.write(new DatabaseEntry.VoicemailWithdrawn(
                    call.sid(), from, change.now().plus(GATEWAY_LAG)));
            call.fallback().withdrawMessage();
        }
        if (leaving || !change.rules().voicemail) {
            ClosingDialogue.sayGoodbye(change, call, List.of(CallerPrompts.MESSAGE_WITHDRAWN, CallerPrompts.GOODBYE));
        } else {
            call.timers().cancel(CallTimer.QUIET);
            ClosingDialogue.offer(
                    change, call, List.of(CallerPrompts.MESSAGE_WITHDRAWN, CallerPrompts.PRESS_TO_AGREE), false);
        }
    }
}
