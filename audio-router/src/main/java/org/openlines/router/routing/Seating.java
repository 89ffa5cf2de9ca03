package org.openlines.router.routing;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.openlines.router.mixer.Plan;
import org.openlines.router.mixer.Strip;

/** Which leg has which seat in the matrix. A leg keeps its seat for as long as it stays. */
final class Seating {
    private final Map<Strip, Integer> seats = new HashMap<>();
    private final BitSet taken = new BitSet();
    private int next;

    /** Goes round, so that a newcomer does not wait for the last leg in a seat to fade out. */
    OptionalInt seatOf(Strip strip) {
        Integer seat = seats.get(strip);
        if (seat == null) {
            seat = taken.nextClearBit(next) < Plan.SEATS ? taken.nextClearBit(next) : taken.nextClearBit(0);
            if (seat >= Plan.SEATS) {
                return OptionalInt.empty();
            }
            taken.set(seat);
            seats.put(strip, seat);
            next = seat + 1;
        }
        return OptionalInt.of(seat);
    }

    void keepOnly(Collection<Strip> strips) {
        seats.keySet().retainAll(strips);
        taken.clear();
        seats.values().forEach(taken::set);
    }
}
