package org.openlines.queue.hold;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.callbacks.CallbackDecisions;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.lifecycle.CallTransitions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.queue.voicemail.VoicemailDecisions;

/** What waiting callers are told, and the keys that they may press after a long wait. */
public final class HoldAnnouncements {
    private static final Duration FIRST_PLACE = Duration.ofSeconds(10);

    private HoldAnnouncements() {}

    /** The caller's greeting is over. */
    public static void begin(BoardChange change, Call call) {
        if (call.agent().assigned()) {
            change.say(call, List.of(CallerPrompts.ALL_BUSY));
        }
        change.set(call, CallTimer.PLACE, FIRST_PLACE);
    }

    public static void sayPlace(BoardChange change, Call call) {
        if (!call.waiting()) {
            return;
        }
        change.set(call, CallTimer.PLACE, CallTransitions.PLACE_EVERY);
        if (!(call.state() instanceof CallState.Holding) || !call.stream().connected()) {
            return;
        }
        boolean forShow = !call.agent().assigned();
        List<String> sentences = new ArrayList<>();
        if (forShow && call.consent().refused()) {
            sentences.add(CallerPrompts.DECLINED);
        } else {
            sentences.addAll(placeAndWait(change, call));
        }
        if (waitedTooLong(change, call) && VoicemailDecisions.anythingToOffer(change, call)) {
            sentences.add(CallerPrompts.LONG_WAIT);
            if (CallbackDecisions.possible(change, call)) {
                sentences.add(CallerPrompts.PRESS_FOR_CALLBACK);
            }
            if (change.rules().voicemail) {
                sentences.add(CallerPrompts.PRESS_FOR_VOICEMAIL);
            }
        }
        change.say(call, sentences);
        if (forShow && call.consent().pending()) {
            ConsentNotices.askAgain(change, call);
        }
    }

    public static void pressed(BoardChange change, Call call, String key) {
        if (call.state() instanceof CallState.Holding && waitedTooLong(change, call)) {
            if (key.equals("2") && CallbackDecisions.possible(change, call)) {
                CallbackDecisions.promise(change, call, Duration.ZERO);
            } else if (key.equals("3") && change.rules().voicemail) {
                VoicemailDecisions.send(change, call, CallerPrompts.AGREED);
            }
        }
    }

    public static void tellWhoIsNext(BoardChange change) {
        Stream<Call> untold = change.peek(CallGroup.NEXT)
                .limit(1)
                .filter(call -> !call.place().toldNext()
                        && call.greeting().over()
                        && call.state() instanceof CallState.Holding);
        for (Call call : change.edit(untold)) {
            call.place().noteToldNext();
            change.say(call, List.of(CallerPrompts.NEXT));
        }
    }

    private static List<String> placeAndWait(BoardChange change, Call call) {
        boolean forAgent = call.agent().assigned();
        long ahead = change.peek(forAgent ? CallGroup.FOR_AGENT : CallGroup.NEXT)
                .limit(CallerPrompts.FARTHEST_PLACE)
                .takeWhile(other -> !other.sid().equals(call.sid()))
                .count();
        int place = 1 + (int) ahead;
        OptionalDouble each = change.counters().meanSeconds(forAgent);
        if (each.isEmpty()) {
            return List.of(CallerPrompts.place(place));
        }
        int atOnce = forAgent ? Math.max(1, change.rules().maxConcurrency) : 1;
        return List.of(CallerPrompts.place(place), CallerPrompts.expectedWait(place * each.getAsDouble() / atOnce));
    }

    private static boolean waitedTooLong(BoardChange change, Call call) {
        int most = change.rules().maxWaitSeconds;
        return most > 0 && !change.now().isBefore(call.identity().arrivedAt().plusSeconds(most));
    }
}
