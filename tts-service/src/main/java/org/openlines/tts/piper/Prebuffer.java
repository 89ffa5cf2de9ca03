package org.openlines.tts.piper;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.openlines.tts.speech.Synthesizer;

/** Buffers the first pieces of speech while synthesis is so slow that the player would underrun in mid-word. */
final class Prebuffer {
    /** The next piece can be three times as long as the last, and take that much longer. */
    private static final int MARGIN = 3;

    private final Synthesizer.Output output;
    private final int rate;
    private final List<short[]> kept = new ArrayList<>();
    private Duration inHand = Duration.ZERO;
    private boolean flowing;

    Prebuffer(Synthesizer.Output output, int rate) {
        this.output = output;
        this.rate = rate;
    }

    /** Returns how long the sound lasts. */
    Duration add(short[] sound, Duration took) {
        Duration length = Duration.ofMillis(1_000L * sound.length / rate);
        kept.add(sound);
        inHand = inHand.plus(length);
        if (flowing || inHand.compareTo(took.multipliedBy(MARGIN)) >= 0) {
            release();
        }
        return length;
    }

    void release() {
        flowing = true;
        kept.forEach(sound -> output.write(sound, rate));
        kept.clear();
    }
}
