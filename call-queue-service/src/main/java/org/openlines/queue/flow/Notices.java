package org.openlines.queue.flow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.Calls;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.Change;
import org.openlines.queue.numbers.Numbers;

/** The notice that a call may be recorded and aired, and the consent that some regions ask for. */
final class Notices {
    /** How long the gateway may take to report on a notice before it is given again. */
    static final Duration REPORT_WAIT = Duration.ofSeconds(30);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final int QUICK_RETRIES = 2;
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(10);
    private static final String NOTICE_ID = "notice-";

    /** The whole turn must be a yes, so that "yes, but" and a radio in the room are no consent. */
    private static final Pattern YES = Pattern.compile(
            "((um|uh|oh|well) )?((yes|yeah|yep|sure|okay|ok|i agree|agreed|of course|that's fine|i do|oui|ja|sí|si) )+"
                    + "(please |thanks |thank you )?");

    private static final Pattern NO =
            Pattern.compile("((um|uh|oh|well) )?(no|nope|non|nein|i decline|i don't agree|i do not agree) .*");

    private Notices() {}

    static Line.Consent consentFor(Change change, Call call) {
        boolean needed = !call.simulated
                && change.rules()
                        .regions
                        .of(Numbers.country(call.number), call.number)
                        .consentNeeded();
        return needed ? Line.Consent.PENDING : Line.Consent.NOT_NEEDED;
    }

    static List<String> greeting(Call call, @Nullable String opening) {
        List<String> sentences = new ArrayList<>();
        if (opening != null && (call.agentId == null || call.direction == Line.Direction.OUTBOUND)) {
            sentences.add(opening);
        }
        sentences.add(call.agentId == null ? Script.AIR_NOTICE : Script.RECORDING_NOTICE);
        if (call.consent == Line.Consent.PENDING) {
            sentences.add(Script.ASK_CONSENT);
        }
        return sentences;
    }

    /** For a caller who came for an agent and is now to be on the show: what they agreed to did not cover the air. */
    static void giveAirNotice(Change change, Call call) {
        if (!call.carrier.equals("browser")) {
            call.consent = consentFor(change, call);
        }
        call.greeting = greeting(call, null);
        call.told = false;
        call.greeted = false;
        tell(change, call);
    }

    static void tell(Change change, Call call) {
        if (call.connected) {
            change.emit(new CallCommand.Announce(call.sid, NOTICE_ID + ++call.tellings, call.greeting, false, false));
            change.set(call, Call.Timer.NOTICE, REPORT_WAIT);
        }
    }

    static boolean isNotice(Call call, String announcementId) {
        return announcementId.equals(call.tellings == 0 ? Calls.Connected.GREETING : NOTICE_ID + call.tellings)
                || (announcementId.equals(Calls.Connected.GREETING) && !call.told);
    }

    static void reported(Change change, Call call, boolean heard) {
        if (heard) {
            call.told = true;
            call.timers.remove(Call.Timer.NOTICE);
            if (call.consent == Line.Consent.PENDING && call.step == Call.Step.NONE) {
                change.set(call, Call.Timer.CONSENT, ANSWER_WAIT);
            } else {
                greeted(change, call);
            }
        } else if (call.step != Call.Step.NONE) {
            call.timers.remove(Call.Timer.NOTICE);
            greeted(change, call);
        } else if (!call.told && call.tellings < QUICK_RETRIES) {
            change.set(call, Call.Timer.NOTICE, RETRY);
        } else if (!call.told) {
            // Speech is down. The call goes on, and the notice is tried until it has been heard.
            change.set(call, Call.Timer.NOTICE, REPORT_WAIT);
            greeted(change, call);
        }
    }

    static void greeted(Change change, Call call) {
        if (call.greeted) {
            return;
        }
        call.greeted = true;
        if (call.step == Call.Step.OFFER && call.awaited == null) {
            Voicemails.offer(change, call, null);
        } else if (call.state == LineState.WITH_AGENT) {
            Agents.begin(change, call);
        } else if (call.waiting()) {
            Holding.greeted(change, call);
        }
    }

    static void askAgain(Change change, Call call) {
        call.greeting = greeting(call, null);
        tell(change, call);
    }

    /** Returns whether the key was an answer. With an agent, keys are the agent's once it has begun. */
    static boolean pressed(Change change, Call call, String key) {
        boolean open = call.consent != Line.Consent.NOT_NEEDED && !(call.state == LineState.WITH_AGENT && call.greeted);
        if (!open || !(key.equals("1") || key.equals("9"))) {
            return false;
        }
        answer(change, call, key.equals("1"), "key");
        return true;
    }

    static void said(Change change, Call call, String words) {
        String plain = words.toLowerCase(Locale.ROOT)
                        .replace('’', '\'')
                        .replaceAll("[^\\p{L}']+", " ")
                        .strip() + " ";
        if (plain.length() < 80 && YES.matcher(plain).matches()) {
            answer(change, call, true, "voice");
        } else if (NO.matcher(plain).matches()) {
            answer(change, call, false, "voice");
        }
    }

    static void record(Change change, Call call, Line.Consent consent, String how) {
        if (call.consent != consent) {
            call.consent = consent;
            String action = consent == Line.Consent.GIVEN ? "consent_given" : "consent_refused";
            change.audit("caller", action, "Call " + call.sid + ", by " + how);
        }
    }

    private static void answer(Change change, Call call, boolean yes, String how) {
        Line.Consent consent = yes ? Line.Consent.GIVEN : Line.Consent.REFUSED;
        if (call.consent == consent) {
            return;
        }
        record(change, call, consent, how);
        call.timers.remove(Call.Timer.CONSENT);
        boolean onAir = call.state == LineState.ON_AIR;
        if (yes) {
            change.say(call, List.of(onAir ? Script.ON_AIR : Script.AGREED));
        } else {
            change.say(call, List.of(call.agentId == null ? Script.DECLINED : Script.DECLINED_RECORDING));
            if (onAir) {
                change.tellHost(
                        Severity.WARNING, call.card.shownName() + " declined to be aired, and is back on hold.");
                Holding.hold(change, call);
            }
        }
        if (call.told) {
            greeted(change, call);
        }
    }
}
