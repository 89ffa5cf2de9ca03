package org.openlines.router.routing;

import org.openlines.contracts.Severity;
import org.openlines.messaging.Alerts;
import org.openlines.router.mixer.MixPlan;

/** Warns the host while the sound device lacks channels, or the mixer lacks seats. */
final class CapacityAlerts {
    private static final String NO_CHANNEL = "no-free-channel";
    private static final String NO_SEAT = "mixer-full";

    private final Alerts alerts;

    CapacityAlerts(Alerts alerts) {
        this.alerts = alerts;
    }

    /** @param wantedSeats how many legs need a seat, of which the matrix holds those that got one */
    void update(GainMatrix matrix, boolean hasDevice, int wantedSeats) {
        int withoutChannel = matrix.callersWithoutChannel().size();
        if (hasDevice && withoutChannel > 0 && !matrix.map().callers().isEmpty()) {
            alerts.raise(
                    NO_CHANNEL,
                    Severity.WARNING,
                    "The sound device has no free channel for %d on air. They are still in the programme."
                            .formatted(withoutChannel));
        } else {
            alerts.clear(NO_CHANNEL);
        }
        int withoutSeat = wantedSeats - matrix.parties().size();
        if (withoutSeat > 0) {
            alerts.raise(
                    NO_SEAT,
                    Severity.WARNING,
                    "The mixer holds %d legs, and the waiting room %d. Until someone leaves, %d hear nothing."
                            .formatted(MixPlan.SEATS, SeatAllocator.WAITING_ROOM_SEATS, withoutSeat));
        } else {
            alerts.clear(NO_SEAT);
        }
    }
}
