package org.openlines.router.mixer;

/** A gain that falls while someone speaks, and comes back a moment after they stop. */
final class Ducker {
    private final float attack;
    private final float release;
    private final int holdFrames;
    private int heldFor;
    private float gain = 1;

    /** @param attack like {@code release}, the share of the way that it goes in each frame */
    Ducker(float attack, int holdFrames, float release) {
        this.attack = attack;
        this.holdFrames = holdFrames;
        this.release = release;
    }

    float next(boolean speaking, float ducked) {
        heldFor = speaking ? holdFrames : Math.max(0, heldFor - 1);
        float target = heldFor > 0 ? ducked : 1;
        float way = target - gain;
        gain = Math.abs(way) < 0.001f ? target : gain + way * (way < 0 ? attack : release);
        return gain;
    }
}
