package org.openlines.queue.flow;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineRequests;
import org.openlines.contracts.LineState;
import org.openlines.queue.board.Call;
import org.openlines.queue.board.CallerCard;
import org.openlines.queue.board.Change;
import org.openlines.queue.board.Group;
import org.openlines.queue.board.Rules;

/** Hands waiting callers to the AI screener a few at a time, and takes them back if it goes quiet. */
public final class Screening {
    static final Duration QUIET = Duration.ofSeconds(25);
    static final Duration LONGEST = Duration.ofSeconds(150);

    private Screening() {}

    public static void report(Change change, Call call, LineRequests.Screened report) {
        CallerCard card = call.card;
        suggest(card, report.name(), withOwnName(card, report.name(), report.topic()));
        if (report.place() != null && !card.typed.contains("place")) {
            card.place = report.place();
        }
        card.pitch = report.pitch() == null ? card.pitch : withOwnName(card, report.name(), report.pitch());
        card.rank = report.rank() == null ? card.rank : report.rank();
        card.warnings = report.warnings() == null ? card.warnings : report.warnings();
        if (report.done()) {
            boolean learnt =
                    card.topic != null || report.name() != null || (card.name != null && call.talkedToScreener);
            if (learnt && call.hold == Line.Hold.UNSCREENED) {
                call.hold = Line.Hold.SCREENED;
            }
            if (call.state == LineState.SCREENING) {
                release(change, call);
            }
        }
    }

    /** What an AI has gathered gives way to what a person has typed. */
    static void suggest(CallerCard card, @Nullable String name, @Nullable String topic) {
        if (name != null && !card.typed.contains("name")) {
            card.name = name;
        }
        if (topic != null && !card.typed.contains("topic")) {
            card.topic = topic;
        }
    }

    /** The screener writes the name that it heard into its sentences too. */
    private static @Nullable String withOwnName(CallerCard card, @Nullable String heard, @Nullable String text) {
        if (text == null
                || heard == null
                || card.name == null
                || !card.typed.contains("name")
                || text.contains(card.name)) {
            return text;
        }
        return new Corrections.Replace(heard, card.name, List.of()).applyTo(text);
    }

    static void fill(Change change) {
        Rules rules = change.rules();
        if (!rules.screener) {
            change.all(Group.SCREENING).forEach(call -> release(change, call));
            return;
        }
        int room = Math.max(0, rules.maxScreening - change.size(Group.SCREENING));
        for (Call call : change.take(change.peek(Group.TO_SCREEN).limit(room))) {
            call.screenerTried = true;
            change.enter(call, LineState.SCREENING);
            change.set(call, Call.Timer.QUIET, QUIET);
            change.set(call, Call.Timer.LIMIT, LONGEST);
        }
    }

    /** The music stops only once the caller has answered the screener, so that a dead screener leaves no silence. */
    static void spoke(Change change, Call call, boolean screener) {
        if (screener) {
            call.screenerSpoke = true;
            change.set(call, Call.Timer.QUIET, QUIET);
        } else if (call.screenerSpoke) {
            call.talkedToScreener = true;
            change.set(call, Call.Timer.QUIET, QUIET);
        }
    }

    static void release(Change change, Call call) {
        String cuedBy = call.monitor;
        Holding.hold(change, call);
        call.monitor = cuedBy;
    }
}
