package org.openlines.queue.consent;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.CallCommand;
import org.openlines.contracts.Calls;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallGreeting;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.prompts.CallerPrompts;

/** The notice that a call may be recorded and aired, which is part of its greeting. */
public final class ConsentNotices {
    /** How long the gateway may take to report on a notice before it is spoken again. */
    public static final Duration REPORT_WAIT = Duration.ofSeconds(30);

    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final int QUICK_RETRIES = 2;
    private static final Duration ANSWER_WAIT = Duration.ofSeconds(10);
    private static final String NOTICE_ID = "notice-";

    private ConsentNotices() {}

    /** Makes consent pending if the caller's region needs it. */
    public static void applyRegion(BoardChange change, Call call) {
        String number = call.identity().number();
        call.consent()
                .require(!call.identity().simulated()
                        && change.rules()
                                .regions
                                .of(PhoneNumbers.country(number), number)
                                .consentNeeded());
    }

    /** Words the greeting: the opening, which an agent's inbound call goes without, the notice, and any question. */
    public static void wordGreeting(Call call, @Nullable String opening) {
        call.greeting().reword(sentences(call, opening));
    }

    /** For a caller who came for an agent and is now to be on the show: what they agreed to did not cover the air. */
    public static void giveAirNotice(BoardChange change, Call call) {
        if (!call.identity().isFromBrowser()) {
            applyRegion(change, call);
        }
        call.greeting().restart(sentences(call, null));
        speak(change, call);
    }

    public static void askAgain(BoardChange change, Call call) {
        wordGreeting(call, null);
        speak(change, call);
    }

    public static void repeatIfUnheard(BoardChange change, Call call) {
        if (!call.greeting().heard()) {
            speak(change, call);
        }
    }

    public static boolean isNotice(Call call, String announcementId) {
        CallGreeting greeting = call.greeting();
        return announcementId.equals(
                        greeting.repeats() == 0 ? Calls.Connected.GREETING : NOTICE_ID + greeting.repeats())
                || (announcementId.equals(Calls.Connected.GREETING) && !greeting.heard());
    }

    /** Takes the gateway's report on a notice. Returns whether the call may move on from its greeting. */
    public static boolean reported(BoardChange change, Call call, boolean heard) {
        if (heard) {
            call.greeting().noteHeard();
            call.timers().cancel(CallTimer.NOTICE);
            boolean awaitsAnswer = call.consent().pending() && !call.inDialogue();
            if (awaitsAnswer) {
                change.set(call, CallTimer.CONSENT, ANSWER_WAIT);
            }
            return !awaitsAnswer;
        }
        if (call.inDialogue()) {
            call.timers().cancel(CallTimer.NOTICE);
            return true;
        }
        if (call.greeting().heard()) {
            return false;
        }
        // While speech is down the call goes on, and the notice is tried until it has been heard.
        boolean speechIsDown = call.greeting().repeats() >= QUICK_RETRIES;
        change.set(call, CallTimer.NOTICE, speechIsDown ? REPORT_WAIT : RETRY);
        return speechIsDown;
    }

    private static List<String> sentences(Call call, @Nullable String opening) {
        boolean forAgent = call.agent().assigned();
        List<String> sentences = new ArrayList<>();
        if (opening != null && (!forAgent || call.identity().isOutbound())) {
            sentences.add(opening);
        }
        sentences.add(forAgent ? CallerPrompts.RECORDING_NOTICE : CallerPrompts.AIR_NOTICE);
        if (call.consent().pending()) {
            sentences.add(CallerPrompts.ASK_CONSENT);
        }
        return sentences;
    }

    private static void speak(BoardChange change, Call call) {
        if (call.stream().connected()) {
            String id = NOTICE_ID + call.greeting().countRepeat();
            change.emit(new CallCommand.Announce(call.sid(), id, call.greeting().sentences(), false, false));
            change.set(call, CallTimer.NOTICE, REPORT_WAIT);
        }
    }
}
