package org.openlines.queue.board;

import java.util.Comparator;
import org.openlines.contracts.AudioFrame;
import org.openlines.contracts.Line;
import org.openlines.contracts.LineState;

/** The sorted sets of calls that the board keeps, so that no decision has to search the queue. */
public enum Group {
    LIVE,
    /** In the order in which Next takes them. */
    WAITING,
    /** Those waiting for the show, in the order in which Next takes them. */
    NEXT,
    /** Those waiting for the show who are past their greeting and in nobody's headset, longest first. */
    READY,
    TO_SCREEN,
    SCREENING,
    /** Earliest on air first. */
    ON_AIR,
    FOR_WAITING_ROOM,
    WAITING_ROOM,
    MONITORED,
    FOR_AGENT,
    LEASED,
    VOICEMAIL,
    IDLE_HOSTS,
    /** Dialled on a caller's behalf, and not yet joined to them. */
    ERRANDS,
    DIALLING,
    CALLBACKS,
    /** By the earliest timer. */
    DUE;

    record Rank(long major, double minor, String sid) {
        static final Comparator<Rank> ORDER = Comparator.comparingLong(Rank::major)
                .thenComparingDouble(Rank::minor)
                .thenComparing(Rank::sid);
    }

    boolean holds(Call call) {
        return switch (this) {
            case LIVE -> call.live();
            case WAITING -> call.waiting();
            case NEXT ->
                call.waiting() && call.agentId == null && call.connected && call.consent != Line.Consent.REFUSED;
            case READY ->
                call.waiting() && call.agentId == null && call.connected && call.greeted && call.monitor == null;
            case TO_SCREEN ->
                call.state == LineState.HOLDING
                        && call.hold == Line.Hold.UNSCREENED
                        && !call.screenerTried
                        && NEXT.holds(call)
                        && READY.holds(call);
            case SCREENING -> call.state == LineState.SCREENING;
            case ON_AIR -> call.state == LineState.ON_AIR;
            case FOR_WAITING_ROOM -> !call.inWaitingRoom && call.state == LineState.HOLDING && READY.holds(call);
            case WAITING_ROOM -> call.inWaitingRoom;
            case MONITORED -> call.monitor != null;
            case FOR_AGENT -> call.waiting() && call.agentId != null && call.monitor == null;
            case LEASED -> call.leased;
            case VOICEMAIL -> call.state == LineState.VOICEMAIL;
            case IDLE_HOSTS ->
                call.role == Line.Role.PHONE_HOST
                        && call.state == LineState.HOLDING
                        && call.connected
                        && call.step == Call.Step.NONE;
            case ERRANDS -> call.dialledFor != null && call.state != LineState.ENDED;
            case DIALLING -> call.kind == Call.Kind.DIALLING;
            case CALLBACKS -> call.kind == Call.Kind.CALLBACK;
            case DUE -> !call.timers.isEmpty();
        };
    }

    Rank rank(Call call) {
        long major = switch (this) {
            case ON_AIR, IDLE_HOSTS -> AudioFrame.micros(call.stateSince);
            case DUE ->
                call.timers.values().stream()
                        .mapToLong(AudioFrame::micros)
                        .min()
                        .orElseThrow();
            default -> 0;
        };
        return new Rank(major, this == WAITING || this == NEXT ? call.place() : call.order, call.sid);
    }
}
