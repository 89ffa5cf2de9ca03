package org.openlines.queue.consent;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.prompts.CallerPrompts;

/** A caller's yes or no to being recorded, by key or by voice. */
public final class ConsentAnswers {
    /** The whole turn must be a yes, so that "yes, but" and a radio in the room are no consent. */
    private static final Pattern YES = Pattern.compile(
            "((um|uh|oh|well) )?((yes|yeah|yep|sure|okay|ok|i agree|agreed|of course|that's fine|i do|oui|ja|sí|si) )+"
                    + "(please |thanks |thank you )?");

    private static final Pattern NO =
            Pattern.compile("((um|uh|oh|well) )?(no|nope|non|nein|i decline|i don't agree|i do not agree) .*");

    private ConsentAnswers() {}

    /** Once an agent has begun to speak, all keys are the agent's. */
    public static boolean isAnswer(Call call, String key) {
        boolean agentHasBegun =
                call.state() instanceof CallState.WithAgent && call.greeting().over();
        return call.consent().needed() && !agentHasBegun && (key.equals("1") || key.equals("9"));
    }

    /** Takes a key that {@link #isAnswer}. Returns whether the call may move on from its greeting. */
    public static boolean pressed(BoardChange change, Call call, String key) {
        return answer(change, call, key.equals("1"), "key");
    }

    /** Returns whether the call may move on from its greeting. */
    public static boolean said(BoardChange change, Call call, String words) {
        String plain = words.toLowerCase(Locale.ROOT)
                        .replace('’', '\'')
                        .replaceAll("[^\\p{L}']+", " ")
                        .strip() + " ";
        if (plain.length() < 80 && YES.matcher(plain).matches()) {
            return answer(change, call, true, "voice");
        }
        return NO.matcher(plain).matches() && answer(change, call, false, "voice");
    }

    /** Notes the answer, and audits it if it differs from the last one. Returns whether it did. */
    public static boolean record(BoardChange change, Call call, boolean yes, String how) {
        boolean changed = call.consent().answer(yes);
        if (changed) {
            change.audit("caller", yes ? "consent_given" : "consent_refused", "Call " + call.sid() + ", by " + how);
        }
        return changed;
    }

    private static boolean answer(BoardChange change, Call call, boolean yes, String how) {
        if (!record(change, call, yes, how)) {
            return false;
        }
        call.timers().cancel(CallTimer.CONSENT);
        if (yes) {
            change.say(call, List.of(call.onAir() ? CallerPrompts.ON_AIR : CallerPrompts.AGREED));
        } else {
            change.say(
                    call, List.of(call.agent().assigned() ? CallerPrompts.DECLINED_RECORDING : CallerPrompts.DECLINED));
            if (call.onAir()) {
                change.tellHost(
                        Severity.WARNING, call.card().shownName() + " declined to be aired, and is back on hold.");
                CallTransitions.returnToHold(change, call);
            }
        }
        return call.greeting().heard();
    }
}
