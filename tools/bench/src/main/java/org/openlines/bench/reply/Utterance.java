package org.openlines.bench.reply;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.openlines.audio.HighPass;
import org.openlines.audio.Pcm;
import org.openlines.bench.speech.Clip;
import org.openlines.simulator.sound.Sound;

/**
 * A clip as a caller says it: at the phone's rate and a usual level. Where its speech starts and ends is fixed here,
 * from its levels alone, so that it is the same for every side and owes nothing to anybody's speech detector.
 */
final class Utterance {
    static final Duration WINDOW = Duration.ofMillis(10);

    private static final int RATE = 8_000;
    private static final double LOUD_DB = -14;
    private static final double SPEECH_RANGE_DB = 28;
    private static final double ABOVE_NOISE_DB = 10;
    private static final double RUMBLE_HZ = 200;

    /** Anything shorter is a click. */
    private static final int SHORTEST_SOUND = 4;

    private static final int LEAD_IN = 20;

    private final Clip clip;
    private final Sound sound;
    private final double[] envelope;
    private final int[] voiced;

    Utterance(Clip clip, Sound recording) {
        this.clip = clip;
        Sound narrow = recording.at(RATE);
        double[] levels = envelope(withoutRumble(narrow));
        int[] speech = voiced(levels);
        if (speech.length == 0) {
            throw new IllegalArgumentException(clip.name() + " holds no speech.");
        }
        int skipped = Math.max(0, speech[0] - LEAD_IN);
        sound = narrow.slice(WINDOW.multipliedBy(skipped), narrow.length())
                .gain(LOUD_DB - 20 * Math.log10(quantile(levels, 0.95)));
        envelope = envelope(sound);
        voiced = Arrays.stream(speech).map(window -> window - skipped).toArray();
    }

    Clip clip() {
        return clip;
    }

    Sound sound() {
        return sound;
    }

    Duration speechStart() {
        return WINDOW.multipliedBy(voiced[0]);
    }

    Duration speechEnd() {
        return WINDOW.multipliedBy(voiced[voiced.length - 1] + 1L);
    }

    /** The window by which this share of the speech, from 0 to 1, has been said. */
    int windowAt(double share) {
        return voiced[(int) (share * (voiced.length - 1))];
    }

    double[] envelope() {
        return envelope;
    }

    /** The amplitude in each {@link #WINDOW}, 1 being that of a full-scale sine. */
    static double[] envelope(Sound sound) {
        int size = sound.rate() / 100;
        short[] samples = sound.samples();
        double[] levels = new double[samples.length / size];
        for (int window = 0; window < levels.length; window++) {
            long energy = 0;
            for (int i = window * size; i < (window + 1) * size; i++) {
                energy += (long) samples[i] * samples[i];
            }
            levels[window] = Math.sqrt(2.0 * energy / size) / 32768;
        }
        return levels;
    }

    static double amplitude(double db) {
        return Math.pow(10, db / 20);
    }

    /** Some rooms rumble almost as loudly as a sentence ends. */
    private static Sound withoutRumble(Sound sound) {
        float[] samples = Pcm.toFloats(sound.samples());
        new HighPass(RUMBLE_HZ, sound.rate()).process(samples, samples);
        new HighPass(RUMBLE_HZ, sound.rate()).process(samples, samples);
        return new Sound(Pcm.toShorts(samples, samples.length), sound.rate());
    }

    private static int[] voiced(double[] levels) {
        double least = Math.max(
                quantile(levels, 0.95) * amplitude(-SPEECH_RANGE_DB),
                quantile(levels, 0.05) * amplitude(ABOVE_NOISE_DB));
        return IntStream.rangeClosed(0, levels.length - SHORTEST_SOUND)
                .filter(first ->
                        Arrays.stream(levels, first, first + SHORTEST_SOUND).allMatch(level -> level > least))
                .flatMap(first -> IntStream.range(first, first + SHORTEST_SOUND))
                .distinct()
                .toArray();
    }

    private static double quantile(double[] levels, double share) {
        return Arrays.stream(levels)
                .sorted()
                .skip((long) (share * levels.length))
                .findFirst()
                .orElse(0);
    }
}
