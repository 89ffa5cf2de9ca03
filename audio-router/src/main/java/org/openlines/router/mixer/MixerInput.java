package org.openlines.router.mixer;

/** Where a strip's sound comes from. */
public interface MixerInput {
    /**
     * Fills the whole frame, with silence where sound is missing. It runs on the mixer's thread, so it never blocks or
     * allocates.
     *
     * @param nowNanos when the frame was due, on the monotonic clock
     */
    void read(float[] frame, long nowNanos);

    /** Whether the last frame may hold what was said off air. The mixer raises none of its gains meanwhile. */
    default boolean wasPrivate() {
        return false;
    }
}
