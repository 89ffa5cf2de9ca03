package org.openlines.router.routing;

import java.time.InstantSource;
import java.util.HashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Keeps what a person said off air out of the programme, although it may still be buffered or in transit when they go
 * on air. Confined to the {@link MixPlanner}'s lock.
 */
final class OffAirAudioGuard {
    private final InstantSource wall;
    private final LongSupplier nanos;
    private Set<String> audible = Set.of();

    OffAirAudioGuard(InstantSource wall, LongSupplier nanos) {
        this.wall = wall;
        this.nanos = nanos;
    }

    /** Call it for every matrix, before the mixer gets that matrix's plan. */
    void guardLegsGoingOnAir(GainMatrix matrix) {
        Set<String> next = new HashSet<>();
        for (MixerLeg party : matrix.parties()) {
            if (matrix.isAudible(party)) {
                next.add(party.leg());
                if (!audible.contains(party.leg()) && party.strip().input() instanceof LiveInput input) {
                    input.goPublic(wall.instant(), nanos.getAsLong());
                }
            }
        }
        audible = next;
    }
}
