package org.openlines.router.device;

import org.openlines.router.mixer.Frames;

/** One second of 1 kHz at -18 dBFS, for finding a channel. */
final class TestTone {
    static final int FRAMES = Frames.PER_SECOND;

    private TestTone() {}

    static float[] frame(int index) {
        float[] wave = new float[Frames.SAMPLES];
        for (int i = 0; i < wave.length; i++) {
            wave[i] = (float) Math.sin(2 * Math.PI * 1_000 * i / Frames.RATE);
        }
        float level = 0.125f;
        float[] frame = new float[Frames.SAMPLES];
        Frames.add(wave, index == 0 ? 0 : level, index == FRAMES - 1 ? 0 : level, frame);
        return frame;
    }
}
