package org.openlines.router.recording;

import java.io.IOException;
import java.util.Arrays;
import org.openlines.audio.Limiter;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Frames;

/** Mixes and limits frames into the programme's file, taking the limiter's delay out so that tracks line up with it. */
final class ProgrammeWriter {
    private final WaveFile file;
    private final float[] left = new float[Frames.SAMPLES];
    private final float[] right = new float[Frames.SAMPLES];
    private final Limiter limiter = new Limiter(Frames.CEILING_DB);

    /** The position that follows the last one written, or -1. */
    private long next = -1;

    ProgrammeWriter(WaveFile file) {
        this.file = file;
    }

    void write(long place, AiredFrame frame) throws IOException {
        if (place != next) {
            finish();
        }
        frame.mixInto(left, right);
        limiter.process(left, right);
        file.write(
                place * Frames.SAMPLES - Limiter.LATENCY, left, right, next < 0 ? Limiter.LATENCY : 0, Frames.SAMPLES);
        next = place + 1;
    }

    /** Writes what the limiter still holds. */
    void finish() throws IOException {
        if (next >= 0) {
            Arrays.fill(left, 0);
            Arrays.fill(right, 0);
            limiter.process(left, right);
            file.write(next * Frames.SAMPLES - Limiter.LATENCY, left, right, 0, Limiter.LATENCY);
            next = -1;
        }
    }
}
