package org.openlines.queue.lifecycle;

import java.time.Duration;
import java.util.List;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallDialogue;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;

/** The dialogue with a caller who will not be taken: the offer of voicemail or a callback, and the goodbye. */
public final class ClosingDialogue {
    /** The wait for an announcement whose end is never reported. */
    public static final Duration SPEECH_WAIT = Duration.ofSeconds(40);

    private ClosingDialogue() {}

    /** Takes the call out of the queue, or from its agent, ready for an offer. */
    public static void begin(BoardChange change, Call call) {
        CallTransitions.takeFromAgent(change, call);
        CallTransitions.returnToHold(change, call);
        change.enter(call, new CallState.Voicemail());
        call.continueDialogue(new CallDialogue.Offering(null));
        call.timers().cancelAllBut(CallTimer.STREAM);
    }

    public static void offer(BoardChange change, Call call, List<String> sentences, boolean beep) {
        call.continueDialogue(new CallDialogue.Offering(speak(change, call, sentences, beep)));
    }

    /** The call ends once the sentences have been spoken. */
    public static void sayGoodbye(BoardChange change, Call call, List<String> sentences) {
        call.timers().cancel(CallTimer.QUIET);
        call.continueDialogue(new CallDialogue.SayingGoodbye(speak(change, call, sentences, false)));
    }

    private static String speak(BoardChange change, Call call, List<String> sentences, boolean beep) {
        // The offer has its own recording notice, so the greeting is no longer owed.
        call.greeting().skip();
        call.timers().cancel(CallTimer.NOTICE);
        change.set(call, CallTimer.LIMIT, SPEECH_WAIT);
        return change.announce(call, sentences, true, beep);
    }
}
