package org.openlines.router.routing;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one voicemail that may be on air. Read from any thread, and changed under the {@link MixPlanner}'s lock. */
final class ClipSlot {
    private volatile @Nullable VoicemailClip clip;

    Optional<VoicemailClip> get() {
        return Optional.ofNullable(clip);
    }

    void set(@Nullable VoicemailClip next) {
        clip = next;
    }

    /** Returns whether a clip has just played to its end. */
    boolean clearIfOver() {
        boolean over = get().filter(VoicemailClip::isOver).isPresent();
        if (over) {
            clip = null;
        }
        return over;
    }
}
