package org.openlines.router.routing;

import org.openlines.contracts.Legs;
import org.openlines.messaging.StateView;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.settings.StoredSetting;

/**
 * Keeps the {@link Faders} across restarts, without those of calls that are gone. Confined to the {@link MixPlanner}'s
 * lock.
 */
final class FaderStore {
    private final StoredSetting<Faders> stored;
    private final StateView state;
    private final ClipSlot clip;

    FaderStore(StoredSetting<Faders> stored, StateView state, ClipSlot clip) {
        this.stored = stored;
        this.state = state;
        this.clip = clip;
    }

    Faders get() {
        return stored.get();
    }

    void save(Faders faders) {
        stored.set(faders);
    }

    /** Hosts, personas, music and effects keep their settings while they are away. */
    Faders withoutDepartedLegs(Faders faders) {
        return faders.keeping(leg -> Legs.isHostOrCohost(leg)
                || Legs.isPersona(leg)
                || leg.equals(AiredFrame.MUSIC)
                || leg.equals(AiredFrame.EFFECTS)
                || state.line(leg).isPresent()
                || clip.get().filter(playing -> playing.leg().equals(leg)).isPresent());
    }
}
