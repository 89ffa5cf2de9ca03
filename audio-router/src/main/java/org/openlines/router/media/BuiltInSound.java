package org.openlines.router.media;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.openlines.audio.HoldMusic;
import org.openlines.audio.Pcm;
import org.openlines.router.mixer.Frames;

/** The sounds that ship with the product. They are synthesized, so they need no licence. */
record BuiltInSound(MediaKind mediaKind, String name, Supplier<float[]> samples) {
    static final String RING = "Ring";

    static final List<BuiltInSound> ALL = List.of(
            new BuiltInSound(MediaKind.EFFECTS, RING, () -> render(1.6, BuiltInSound::ring)),
            new BuiltInSound(MediaKind.EFFECTS, "Hang-up", () -> render(1.2, BuiltInSound::hangUp)),
            new BuiltInSound(
                    MediaKind.EFFECTS, "Bleep", () -> render(0.7, t -> 0.25 * sine(1_000, t) * between(t, 0, 0.7))),
            new BuiltInSound(MediaKind.MUSIC, "Hold music", () -> Pcm.toFloats(HoldMusic.loop(Frames.RATE))));

    static final Map<String, String> HOTKEYS = Map.of("1", RING, "2", "Hang-up", "3", "Bleep");

    /** Two bells, struck in turn twenty times a second. */
    private static double ring(double t) {
        double fade = between(t, 0, 1.6) * Math.exp(-9 * Math.max(0, t - 1.1));
        return 0.16 * fade * (bell(1_180, t) + bell(1_480, t + 0.025));
    }

    private static double bell(double hertz, double t) {
        double sinceStruck = t % 0.05;
        double strike = 0.35 + Math.min(1, sinceStruck / 0.002) * Math.exp(-70 * sinceStruck);
        return strike * (sine(hertz, t) + 0.3 * sine(2.76 * hertz, t));
    }

    /** The thud of a handset, and then the busy tone. */
    private static double hangUp(double t) {
        double thud = Math.exp(-55 * t) * (0.4 * sine(140, t) + 0.15 * sine(910, t));
        return thud + 0.1 * (sine(480, t) + sine(620, t)) * (between(t, 0.25, 0.55) + between(t, 0.8, 1.1));
    }

    private static double sine(double hertz, double t) {
        return Math.sin(2 * Math.PI * hertz * t);
    }

    /** An envelope that is 1 from start to end, with 5 ms ramps. */
    private static double between(double t, double start, double end) {
        return Math.max(0, Math.min(1, Math.min(t - start, end - t) / 0.005));
    }

    private static float[] render(double seconds, DoubleUnaryOperator wave) {
        float[] samples = new float[(int) (seconds * Frames.RATE)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) wave.applyAsDouble((double) i / Frames.RATE);
        }
        return samples;
    }
}
