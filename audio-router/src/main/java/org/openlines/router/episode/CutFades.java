package org.openlines.router.episode;

import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/** Fades the frames on either side of a cut, so that it does not click. */
final class CutFades {
    private CutFades() {}

    static void shape(float[] samples, FrameSpan span, long frame, float gain) {
        float from = frame == span.from() ? 0 : gain;
        float to = frame == span.to() - 1 ? 0 : gain;
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= from + (to - from) * Frames.ramp(i);
        }
    }
}
