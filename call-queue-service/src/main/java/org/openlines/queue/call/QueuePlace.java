package org.openlines.queue.call;

import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** A call's place in the queue. It keeps the place while on air, and returns to it if put back on hold. */
public final class QueuePlace {
    private double order;
    private Line.Hold hold;

    /** Set if the call was moved among callers on another kind of hold: it sorts with them, and keeps its own mark. */
    private Line.@Nullable Hold waitsAs;

    private boolean toldNext;

    QueuePlace(StoredCall stored) {
        order = stored.order;
        hold = stored.hold;
        waitsAs = stored.waitsAs;
        toldNext = stored.toldNext;
    }

    void writeTo(StoredCall stored) {
        stored.order = order;
        stored.hold = hold;
        stored.waitsAs = waitsAs;
        stored.toldNext = toldNext;
    }

    /** Each kind of hold has a range of its own, wider than the number of calls that a studio ever has. */
    public static double sortKey(double order, Line.Hold kind) {
        return order
                - switch (kind) {
                    case PRIORITY -> 2e9;
                    case SCREENED -> 1e9;
                    case UNSCREENED -> 0;
                };
    }

    /** For the one order that Next, the lists and the announcements follow, lowest first. */
    public double sortKey() {
        return sortKey(order, waitsAs());
    }

    /** The order among calls on the same kind of hold, lowest first. */
    public double order() {
        return order;
    }

    public void reorder(double newOrder) {
        order = newOrder;
    }

    public Line.Hold hold() {
        return hold;
    }

    /** The kind of hold that it sorts with. */
    public Line.Hold waitsAs() {
        return waitsAs == null ? hold : waitsAs;
    }

    public void waitAs(Line.Hold kind) {
        waitsAs = kind == hold ? null : kind;
    }

    /** A new mark sorts the call with that kind of hold; the same mark again leaves it where it was moved to. */
    public void mark(Line.Hold kind) {
        waitsAs = kind == hold ? waitsAs : null;
        hold = kind;
    }

    /** The screener's mark, which leaves the call where a person has moved it to. */
    public void markScreened() {
        if (hold == Line.Hold.UNSCREENED) {
            hold = Line.Hold.SCREENED;
        }
    }

    /** Starts afresh at this order, on this kind of hold. */
    public void requeue(double newOrder, Line.Hold kind) {
        order = newOrder;
        hold = kind;
        waitsAs = null;
    }

    public void takeOver(QueuePlace other) {
        order = other.order;
        hold = other.hold;
        waitsAs = other.waitsAs;
    }

    /** Whether the caller has heard "You're next", which is said once. */
    public boolean toldNext() {
        return toldNext;
    }

    public void noteToldNext() {
        toldNext = true;
    }
}
