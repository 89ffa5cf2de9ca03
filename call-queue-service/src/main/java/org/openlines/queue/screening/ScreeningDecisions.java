package org.openlines.queue.screening;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.LineRequests;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.board.LineRules;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.CallerCard;
import org.openlines.queue.call.ScreeningProgress;
import org.openlines.queue.lifecycle.CallTransitions;

/** Hands waiting callers to the AI screener a few at a time, and takes them back if it goes quiet. */
public final class ScreeningDecisions {
    private static final Duration QUIET = Duration.ofSeconds(25);
    private static final Duration LONGEST = Duration.ofSeconds(150);

    private ScreeningDecisions() {}

    public static void report(BoardChange change, Call call, LineRequests.Screened report) {
        CallerCard card = call.card();
        card.suggestName(report.name());
        card.suggestPlace(report.place());
        card.suggestTopic(withTypedName(card, report.name(), report.topic()));
        card.assess(withTypedName(card, report.name(), report.pitch()), report.rank(), report.warnings());
        if (report.done()) {
            boolean learnt = card.topic() != null
                    || report.name() != null
                    || (card.name() != null && call.screeningReached(ScreeningProgress.CALLER_ANSWERED));
            if (learnt) {
                call.place().markScreened();
            }
            release(change, call);
        }
    }

    public static void fill(BoardChange change) {
        LineRules rules = change.rules();
        if (!rules.screener) {
            change.all(CallGroup.SCREENING).forEach(call -> release(change, call));
            return;
        }
        int room = Math.max(0, rules.maxScreening - change.size(CallGroup.SCREENING));
        for (Call call : change.edit(change.peek(CallGroup.TO_SCREEN).limit(room))) {
            call.advanceScreening(ScreeningProgress.TRIED);
            change.enter(call, new CallState.Screening(null));
            change.set(call, CallTimer.QUIET, QUIET);
            change.set(call, CallTimer.LIMIT, LONGEST);
        }
    }

    public static void screenerSpoke(BoardChange change, Call call) {
        call.advanceScreening(ScreeningProgress.SCREENER_SPOKE);
        change.set(call, CallTimer.QUIET, QUIET);
    }

    /** The music stops only once the caller has answered the screener, so a screener that is down leaves no silence. */
    public static void callerSpoke(BoardChange change, Call call) {
        if (call.screeningReached(ScreeningProgress.SCREENER_SPOKE)) {
            call.advanceScreening(ScreeningProgress.CALLER_ANSWERED);
            change.set(call, CallTimer.QUIET, QUIET);
        }
    }

    /** Puts the caller back on hold, if they are with the screener. A cue goes on. */
    public static void release(BoardChange change, Call call) {
        if (call.state() instanceof CallState.Screening screening) {
            CallTransitions.returnToHold(change, call);
            call.continueAs(call.state().cuedIn(screening.headset()));
        }
    }

    /** The screener uses the name that it heard in its sentences too, so a typed name replaces it there. */
    private static @Nullable String withTypedName(CallerCard card, @Nullable String heard, @Nullable String text) {
        String name = card.name();
        if (text == null || heard == null || name == null || !card.nameTyped() || text.contains(name)) {
            return text;
        }
        return new Corrections.Replace(heard, name, List.of()).applyTo(text);
    }
}
