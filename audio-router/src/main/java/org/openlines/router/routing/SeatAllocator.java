package org.openlines.router.routing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openlines.contracts.Line.Bus;
import org.openlines.router.mixer.ChannelStrip;
import org.openlines.router.mixer.MixPlan;

/**
 * Assigns legs to seats, which are the rows and columns of the gain matrix. A leg keeps its seat for as long as it
 * stays. Confined to the {@link MixPlanner}'s lock.
 */
final class SeatAllocator {
    static final int WAITING_ROOM_SEATS = 32;

    private final Map<ChannelStrip, Integer> seats = new HashMap<>();
    private final BitSet taken = new BitSet();
    private int next;

    /**
     * Returns the legs that fit, each with its seat.
     *
     * @param wanted by priority
     */
    List<MixerLeg> assign(List<MixerLeg> wanted) {
        List<MixerLeg> admitted = new ArrayList<>();
        int waiting = 0;
        for (MixerLeg leg : wanted) {
            if (admitted.size() < MixPlan.SEATS && (leg.bus() != Bus.WAITING_ROOM || waiting++ < WAITING_ROOM_SEATS)) {
                admitted.add(leg);
            }
        }
        seats.keySet().retainAll(admitted.stream().map(MixerLeg::strip).toList());
        taken.clear();
        seats.values().forEach(taken::set);
        return admitted.stream()
                .map(leg -> leg.seated(seats.computeIfAbsent(leg.strip(), strip -> takeFreeSeat())))
                .toList();
    }

    /** Round robin, so that a new leg does not wait for a seat's last leg to fade out. */
    private int takeFreeSeat() {
        int seat = taken.nextClearBit(next) < MixPlan.SEATS ? taken.nextClearBit(next) : taken.nextClearBit(0);
        taken.set(seat);
        next = seat + 1;
        return seat;
    }
}
