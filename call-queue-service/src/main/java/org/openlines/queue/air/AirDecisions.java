package org.openlines.queue.air;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;
import org.openlines.contracts.Severity;
import org.openlines.queue.board.BoardChange;
import org.openlines.queue.board.CallGroup;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.CallTimer;
import org.openlines.queue.call.ScreeningProgress;
import org.openlines.queue.consent.ConsentNotices;
import org.openlines.queue.lifecycle.EndingDecisions;
import org.openlines.queue.prompts.CallerPrompts;
import org.openlines.service.Problem;

/** Putting callers on air, and the device channels that they get. */
public final class AirDecisions {
    public static final int MAX_ON_AIR = 12;

    private AirDecisions() {}

    public static Line take(BoardChange change, String sid) {
        Call call = change.live(sid);
        String name = call.card().shownName();
        if (call.onAir()) {
            throw Problem.conflict(name + " is already on air.");
        } else if (!call.waiting()) {
            throw Problem.conflict(name + " is not in the queue.");
        } else if (call.consent().refused()) {
            throw Problem.conflict(name + " declined to be recorded and aired. Use talkback to speak with them.");
        } else if (!hasRoom(change, 1)) {
            throw Problem.conflict(MAX_ON_AIR + " callers are on air, which is the most. Hang one up or hold them.");
        }
        put(change, call);
        return change.line(call);
    }

    /** As on a broadcast phone system, the next caller replaces those on air who are not locked. */
    public static Line next(BoardChange change, boolean keep) {
        Call next = change.first(CallGroup.NEXT).orElseThrow(() -> Problem.notFound("Nobody is waiting."));
        for (Call call : change.all(CallGroup.ON_AIR)) {
            if (!keep && !call.airTime().locked() && call.partner() == null) {
                EndingDecisions.end(change, call, EndingDecisions.BY_HOST);
            }
        }
        return take(change, next.sid());
    }

    /** Hangs up on this caller, or else on the one who went on air last. Returns their name. */
    public static String hangUp(BoardChange change, @Nullable String sid) {
        Call call = change.all(CallGroup.ON_AIR).stream()
                .filter(each -> sid == null
                        ? !each.identity().isPhoneHost()
                        : each.sid().equals(sid))
                .reduce((earlier, later) -> later)
                .orElseThrow(
                        () -> Problem.badRequest(sid == null ? "No caller is on air." : "That call is not on air."));
        EndingDecisions.end(change, call, EndingDecisions.BY_HOST);
        return call.card().shownName();
    }

    /** Callers keep their channel if the new map still has it. */
    public static void useChannels(BoardChange change, List<Integer> channels) {
        List<Integer> sorted = channels.stream().distinct().sorted().toList();
        if (!sorted.equals(change.rules().channels)) {
            change.editRules().channels = sorted;
            for (Call call : change.all(CallGroup.ON_AIR)) {
                Integer channel = channelOf(call);
                if (channel != null && !sorted.contains(channel)) {
                    call.continueAs(new CallState.OnAir(null));
                }
            }
        }
    }

    public static boolean hasRoom(BoardChange change, int more) {
        return change.size(CallGroup.ON_AIR) + more <= MAX_ON_AIR;
    }

    /** Without the checks of {@link #take}. */
    public static void put(BoardChange change, Call call) {
        boolean cameForAgent = call.agent().assigned();
        call.agent().assign(null);
        call.advanceScreening(ScreeningProgress.TRIED);
        call.timers().cancel(CallTimer.PLACE);
        call.assignToShow(change.rules().currentShow().id());
        change.enter(call, new CallState.OnAir(null));
        call.airTime().start(change.now());
        fillChannels(change);
        if (cameForAgent) {
            ConsentNotices.giveAirNotice(change, call);
        } else if (call.consent().pending() && call.greeting().over()) {
            ConsentNotices.askAgain(change, call);
        }
        if (call.consent().pending()) {
            change.tellHost(
                    Severity.WARNING, call.card().shownName() + " can hear you, but is not aired until they agree.");
        } else if (!call.identity().isPhoneHost()) {
            change.announce(call, List.of(CallerPrompts.ON_AIR), call.greeting().heard(), false);
        }
    }

    /** Gives the lowest free channel to each caller on air who has none. */
    public static void fillChannels(BoardChange change) {
        for (Call call : change.edit(change.peek(CallGroup.ON_AIR).filter(each -> channelOf(each) == null))) {
            List<Integer> free = new ArrayList<>(change.rules().channels);
            change.peek(CallGroup.ON_AIR).forEach(other -> free.remove(channelOf(other)));
            call.continueAs(new CallState.OnAir(free.isEmpty() ? null : free.get(0)));
        }
    }

    private static @Nullable Integer channelOf(Call call) {
        return call.state() instanceof CallState.OnAir onAir ? onAir.channel() : null;
    }
}
