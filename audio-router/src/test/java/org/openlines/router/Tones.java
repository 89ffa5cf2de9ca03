package org.openlines.router;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openlines.audio.Decibels;
import org.openlines.audio.Pcm;
import org.openlines.contracts.Legs;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.router.ffmpeg.Ffmpeg;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Frames;
import org.openlines.testing.Prerequisite;

/** Makes tones, and looks for them. Levels are in dB against a full-scale sine. */
public final class Tones {
    public static final double LEVEL_DB = -18;

    private Tones() {}

    /** That frame of an endless tone; of silence for 0 Hz. */
    public static float[] frame(double hertz, long frame, int rate) {
        float[] samples = new float[rate / Frames.PER_SECOND];
        float level = Decibels.toGain(LEVEL_DB);
        for (int i = 0; i < samples.length && hertz > 0; i++) {
            samples[i] = level * (float) Math.sin(2 * Math.PI * hertz * (frame % 3_000 * samples.length + i) / rate);
        }
        return samples;
    }

    public static AiredFrame.Part part(String leg, double hertz, long frame) {
        Kind kind = Legs.isPersona(leg) ? Kind.PERSONA : leg.equals(Legs.HOST) ? Kind.HOST : Kind.CALLER;
        return AiredFrame.Part.mono(leg, leg, kind, true, frame(hertz, frame, Frames.RATE));
    }

    public static double level(float[] samples, double hertz, int rate) {
        double coefficient = 2 * Math.cos(2 * Math.PI * hertz / rate);
        double last = 0;
        double before = 0;
        for (int i = 0; i < samples.length; i++) {
            double x = 2.0 * i / samples.length - 1;
            double next = samples[i] * (1 - x * x) * (1 - x * x) * (1 - x * x) + coefficient * last - before;
            before = last;
            last = next;
        }
        double windowMean = 16.0 / 35;
        return Decibels.of(1e-9
                + 2
                        * Math.sqrt(Math.abs(last * last + before * before - coefficient * last * before))
                        / samples.length
                        / windowMean);
    }

    public static double level(float[] samples, double hertz) {
        return level(samples, hertz, Frames.RATE);
    }

    /** In the loudest 40 ms. */
    public static double peakLevel(float[] samples, double hertz) {
        double peak = -200;
        for (int at = 0; at + 2 * Frames.SAMPLES <= samples.length; at += Frames.SAMPLES) {
            peak = Math.max(peak, level(Arrays.copyOfRange(samples, at, at + 2 * Frames.SAMPLES), hertz));
        }
        return peak;
    }

    /** The sharpest corner in the wave, which is where it clicks. */
    public static double sharpestCorner(float[] samples) {
        double sharpest = 0;
        for (int i = 2; i < samples.length; i++) {
            sharpest = Math.max(sharpest, Math.abs(samples[i] - 2 * samples[i - 1] + samples[i - 2]));
        }
        return sharpest;
    }

    public static float[] join(List<float[]> frames) {
        FloatBuffer all = FloatBuffer.allocate(
                frames.stream().mapToInt(frame -> frame.length).sum());
        frames.forEach(all::put);
        return all.array();
    }

    /** The left side of a file, as FFmpeg decodes it. */
    public static float[] decode(Path file) throws IOException {
        assumeTrue(Prerequisite.FFMPEG_LIBRARIES.isPresent(), Prerequisite.FFMPEG_LIBRARIES.advice());
        try (Ffmpeg ffmpeg =
                Ffmpeg.live("-i", file, "-af", "pan=mono|c0=c0", "-f", "s16le", "-ar", Frames.RATE, "pipe:1")) {
            return Pcm.toFloats(Pcm.fromBytes(ffmpeg.output().readAllBytes()));
        }
    }

    /** What FFmpeg prints for these arguments, having succeeded. */
    public static String ffmpeg(Object... arguments) throws IOException {
        assumeTrue(Prerequisite.FFMPEG_LIBRARIES.isPresent(), Prerequisite.FFMPEG_LIBRARIES.advice());
        try (Ffmpeg ffmpeg = Ffmpeg.live(arguments)) {
            assertThat(ffmpeg.finish(ofSeconds(60))).as(ffmpeg::log).isTrue();
            return ffmpeg.log();
        }
    }
}
