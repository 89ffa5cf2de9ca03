package org.openlines.bench.reply;

import java.nio.file.Path;
import java.time.Duration;
import org.openlines.bench.speech.Clip;
import org.openlines.simulator.sound.Sound;

/** Made-up speech: a burst of tone for each word. */
final class Samples {
    static final int RATE = 8_000;

    private Samples() {}

    /** @param millis lengths of silence and of sound, in turn */
    static Sound bursts(int... millis) {
        Sound sound = new Sound(new short[0], RATE);
        for (int i = 0; i < millis.length; i++) {
            Duration length = Duration.ofMillis(millis[i]);
            sound = sound.then(i % 2 == 0 ? new Sound(new short[millis[i] * 8], RATE) : Sound.tone(800, length, RATE));
        }
        return sound;
    }

    static Utterance utterance(String words, int... millis) {
        return new Utterance(new Clip(Path.of("clip"), words, "speaker", words), bursts(millis));
    }
}
