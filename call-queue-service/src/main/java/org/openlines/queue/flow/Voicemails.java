package org.openlines.queue.flow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Entry;
import org.openlines.service.Problem;

/** What a caller who cannot be taken is offered, and the taking of a message. */
public final class Voicemails {
    public static final Duration LONGEST = Duration.ofMinutes(2);
    static final Duration QUIET = Duration.ofSeconds(12);

    /** For an announcement whose end is never reported. */
    private static final Duration SPEECH_WAIT = Duration.ofSeconds(40);

    private static final Duration KEY_WAIT = Duration.ofSeconds(10);

    /** The gateway records until it hears of a withdrawal. This is less than the words before another message take. */
    private static final Duration GATEWAY_LAG = Duration.ofSeconds(2);

    private Voicemails() {}

    public static void send(Change change, Call call) {
        if (call.step != Call.Step.NONE || call.role == Line.Role.PHONE_HOST || call.role == Line.Role.TRANSFER) {
            throw Problem.conflict(call.card.shownName() + " cannot be sent to voicemail now.");
        }
        send(change, call, Script.CANNOT_TAKE);
    }

    /** The recorder has heard sound, so the caller is not done. */
    public static void stillTalking(Change change, String sid) {
        change.findLive(sid)
                .filter(call -> call.step == Call.Step.RECORDING)
                .ifPresent(call -> change.set(call, Call.Timer.QUIET, QUIET));
    }

    static void send(Change change, Call call, String why) {
        if (call.streamId != null) {
            leaveQueue(change, call);
            offer(change, call, why);
        } else if (call.direction == Line.Direction.OUTBOUND) {
            Endings.end(change, call, "canceled");
        } else {
            call.greeting = List.of(why);
            offerAfterGreeting(change, call);
        }
    }

    static boolean anythingToOffer(Change change, Call call) {
        return change.rules().voicemail || Callbacks.possible(change, call);
    }

    static void offerAfterGreeting(Change change, Call call) {
        leaveQueue(change, call);
        change.set(call, Call.Timer.LIMIT, SPEECH_WAIT.plus(Streams.FIRST_WAIT));
    }

    static void offer(Change change, Call call, @Nullable String why) {
        List<String> sentences = new ArrayList<>();
        if (why != null) {
            sentences.add(why);
        }
        if (!anythingToOffer(change, call)) {
            sentences.add(Script.TRY_LATER);
            goodbye(change, call, sentences);
            return;
        }
        if (Callbacks.possible(change, call)) {
            sentences.add(Script.PRESS_FOR_CALLBACK);
        }
        if (change.rules().voicemail) {
            sentences.add(Script.MESSAGE_NOTICE);
            sentences.add(agreed(call) ? Script.LEAVE_MESSAGE : Script.PRESS_TO_AGREE);
        }
        await(change, call, sentences, change.rules().voicemail && agreed(call));
    }

    /** The awaited announcement is over, or has taken too long. */
    static void spoken(Change change, Call call) {
        call.awaited = null;
        if (call.step == Call.Step.GOODBYE) {
            Endings.end(
                    change,
                    call,
                    call.askedForCallback ? "callback" : call.voicemailFrom != null ? "voicemail" : "turned_away");
        } else if (change.rules().voicemail && agreed(call)) {
            call.step = Call.Step.RECORDING;
            call.voicemailFrom = change.now();
            change.set(call, Call.Timer.QUIET, QUIET);
            change.set(call, Call.Timer.LIMIT, LONGEST);
        } else {
            change.set(call, Call.Timer.LIMIT, KEY_WAIT);
        }
    }

    static void timedOut(Change change, Call call) {
        if (call.awaited != null) {
            spoken(change, call);
        } else if (!call.greeted && call.step == Call.Step.OFFER) {
            Notices.greeted(change, call);
        } else {
            goodbye(change, call, List.of(Script.GOODBYE));
        }
    }

    static void pressed(Change change, Call call, String key) {
        if (key.equals("9") && (call.voicemailFrom != null || (agreed(call) && call.step != Call.Step.GOODBYE))) {
            withdraw(change, call);
        } else if (call.step == Call.Step.GOODBYE) {
            return;
        } else if (key.equals("2") && Callbacks.possible(change, call)) {
            Callbacks.promise(change, call, call.callbackDelay);
        } else if (key.equals("#") && call.step == Call.Step.RECORDING) {
            goodbye(change, call, List.of(Script.GOODBYE));
        } else if (key.equals("1") && !agreed(call) && change.rules().voicemail) {
            Notices.record(change, call, Line.Consent.GIVEN, "key");
            await(change, call, List.of(Script.MESSAGE_NOTICE, Script.LEAVE_MESSAGE), true);
        }
    }

    /** Takes consent back, and with it the message so far. The caller may agree again and leave another. */
    private static void withdraw(Change change, Call call) {
        Notices.record(change, call, Line.Consent.REFUSED, "key");
        if (call.voicemailFrom != null) {
            change.write(new Entry.VoicemailWithdrawn(
                    call.sid, call.voicemailFrom, change.now().plus(GATEWAY_LAG)));
            call.voicemailFrom = null;
        }
        if (call.step == Call.Step.GOODBYE || !change.rules().voicemail) {
            goodbye(change, call, List.of(Script.MESSAGE_WITHDRAWN, Script.GOODBYE));
        } else {
            call.step = Call.Step.OFFER;
            call.timers.remove(Call.Timer.QUIET);
            await(change, call, List.of(Script.MESSAGE_WITHDRAWN, Script.PRESS_TO_AGREE), false);
        }
    }

    static void goodbye(Change change, Call call, List<String> sentences) {
        call.step = Call.Step.GOODBYE;
        call.timers.remove(Call.Timer.QUIET);
        await(change, call, sentences, false);
    }

    static void leaveQueue(Change change, Call call) {
        Agents.takeFromAgent(change, call);
        Holding.hold(change, call);
        change.enter(call, LineState.VOICEMAIL);
        call.step = Call.Step.OFFER;
        call.timers.keySet().retainAll(Set.of(Call.Timer.STREAM));
    }

    private static void await(Change change, Call call, List<String> sentences, boolean beep) {
        // The offer has its own notice, so the greeting is owed no longer.
        call.told = true;
        call.greeted = true;
        call.timers.remove(Call.Timer.NOTICE);
        call.awaited = change.announce(call, sentences, true, beep);
        change.set(call, Call.Timer.LIMIT, SPEECH_WAIT);
    }

    private static boolean agreed(Call call) {
        return call.consent == Line.Consent.NOT_NEEDED || call.consent == Line.Consent.GIVEN;
    }
}
