package org.openlines.router.mixer;

import java.util.concurrent.atomic.AtomicInteger;

/** Two short beeps for one headset alone. */
public final class WarningTone {
    public static final int HERTZ = 800;
    private static final float LEVEL = 0.15f;
    private static final int BEEP_FRAMES = 10;
    private static final int FRAMES = 3 * BEEP_FRAMES;

    /** A frame holds whole periods. */
    private static final float[] TONE = new float[Frames.SAMPLES];

    static {
        for (int i = 0; i < TONE.length; i++) {
            TONE[i] = LEVEL * (float) Math.sin(2 * Math.PI * HERTZ * i / Frames.RATE);
        }
    }

    private final AtomicInteger framesLeft = new AtomicInteger();

    public void start() {
        framesLeft.compareAndSet(0, FRAMES);
    }

    /** On the mixer's thread. Returns whether it added sound. */
    boolean addTo(float[] out) {
        if (framesLeft.get() == 0) {
            return false;
        }
        int frame = FRAMES - framesLeft.getAndDecrement();
        if (frame / BEEP_FRAMES == 1) {
            return false;
        }
        int within = frame % BEEP_FRAMES;
        Frames.add(TONE, within == 0 ? 0 : 1, within == BEEP_FRAMES - 1 ? 0 : 1, out);
        return true;
    }
}
