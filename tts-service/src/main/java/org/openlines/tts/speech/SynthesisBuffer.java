package org.openlines.tts.speech;

import java.io.ByteArrayOutputStream;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;

/** Collects one provider's audio in memory, for callers that do not stream. */
public final class SynthesisBuffer implements Synthesizer.Output {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private int sourceRate;

    @Override
    public void write(short[] samples, int rate) {
        sourceRate = rate;
        bytes.writeBytes(Pcm.toBytes(samples));
    }

    /** Drops what a failed provider left. */
    public SynthesisBuffer restart() {
        bytes.reset();
        return this;
    }

    public short[] at(int rate) {
        short[] samples = Pcm.fromBytes(bytes.toByteArray());
        return samples.length == 0 ? samples : Resampler.whole(samples, sourceRate, rate);
    }
}
