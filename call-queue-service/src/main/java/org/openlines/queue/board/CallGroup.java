package org.openlines.queue.board;

import java.util.Comparator;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;
import org.openlines.queue.call.Call;
import org.openlines.queue.call.CallState;
import org.openlines.queue.call.QueuePlace;
import org.openlines.queue.call.ScreeningProgress;

/** The sorted indexes of calls that the board keeps, so that no decision has to search the queue. */
public enum CallGroup {
    LIVE,
    /** Those waiting for the show or an agent, in the order that Next follows. */
    WAITING,
    /** Those whom Next may take, in its order. */
    NEXT,
    /** Those waiting for the show who are past their greeting and in nobody's headset, longest first. */
    READY,
    TO_SCREEN,
    SCREENING,
    /** Earliest on air first. */
    ON_AIR,
    FOR_WAITING_ROOM,
    WAITING_ROOM,
    /** Cued, or in talkback with a headset. */
    IN_HEADSET,
    FOR_AGENT,
    LEASED,
    VOICEMAIL,
    /** Phone hosts who have signed in and have no caller, longest first. */
    IDLE_HOSTS,
    /** Dialled on a caller's behalf, and not yet bridged with them. */
    DIALLED_FOR_CALLER,
    DIALLING,
    CALLBACKS,
    /** Those with a timer, by the earliest. */
    DUE;

    record Rank(long major, double minor, String sid) {
        static final Comparator<Rank> ORDER = Comparator.comparingLong(Rank::major)
                .thenComparingDouble(Rank::minor)
                .thenComparing(Rank::sid);
    }

    boolean holds(Call call) {
        CallState state = call.state();
        return switch (this) {
            case LIVE -> call.live();
            case WAITING -> call.waiting();
            case NEXT -> waitsForShow(call) && !call.consent().refused();
            case READY -> waitsForShow(call) && call.greeting().over() && state.headset() == null;
            case TO_SCREEN ->
                state instanceof CallState.Holding
                        && call.place().hold() == Line.Hold.UNSCREENED
                        && !call.screeningReached(ScreeningProgress.TRIED)
                        && NEXT.holds(call)
                        && READY.holds(call);
            case SCREENING -> state instanceof CallState.Screening;
            case ON_AIR -> call.onAir();
            case FOR_WAITING_ROOM ->
                state instanceof CallState.Holding holding && !holding.inWaitingRoom() && READY.holds(call);
            case WAITING_ROOM -> state instanceof CallState.Holding holding && holding.inWaitingRoom();
            case IN_HEADSET -> state.headset() != null;
            case FOR_AGENT -> call.waiting() && call.agent().assigned() && state.headset() == null;
            case LEASED -> call.agent().leased();
            case VOICEMAIL -> state instanceof CallState.Voicemail;
            case IDLE_HOSTS ->
                call.identity().isPhoneHost()
                        && state instanceof CallState.Holding
                        && call.stream().connected()
                        && !call.inDialogue();
            case DIALLED_FOR_CALLER -> call.dial().forCaller() != null && state.lineState() != LineState.ENDED;
            case DIALLING -> state instanceof CallState.Dialling;
            case CALLBACKS -> state instanceof CallState.AwaitingCallback;
            case DUE -> !call.timers().isEmpty();
        };
    }

    Rank rank(Call call) {
        long major = switch (this) {
            case ON_AIR, IDLE_HOSTS -> AudioFrame.micros(call.stateSince());
            case DUE -> AudioFrame.micros(call.timers().earliest());
            default -> 0;
        };
        QueuePlace place = call.place();
        return new Rank(major, this == WAITING || this == NEXT ? place.sortKey() : place.order(), call.sid());
    }

    private static boolean waitsForShow(Call call) {
        return call.waiting() && !call.agent().assigned() && call.stream().connected();
    }
}
