package org.openlines.router.routing;

import java.util.function.LongSupplier;
import org.openlines.audio.BurstDetector;

/**
 * Deepens every jitter buffer during a burst of calls, when audio may arrive late. Confined to the
 * {@link MixPlanner}'s lock.
 */
final class BurstMargin {
    private final BurstDetector bursts = new BurstDetector();
    private final VoiceInputs voices;
    private final LongSupplier nanos;

    BurstMargin(VoiceInputs voices, LongSupplier nanos) {
        this.voices = voices;
        this.nanos = nanos;
    }

    void callArrived() {
        bursts.arrived(nowMs());
        apply();
    }

    /** The margin shrinks with time, so this is also called periodically. */
    void apply() {
        int marginMs = bursts.marginMs(nowMs());
        voices.buffers().values().forEach(buffer -> buffer.keepInHand(marginMs));
    }

    private long nowMs() {
        return nanos.getAsLong() / 1_000_000;
    }
}
