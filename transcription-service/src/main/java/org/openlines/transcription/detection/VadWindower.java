package org.openlines.transcription.detection;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.openlines.audio.Resampler;
import org.openlines.contracts.AudioFrame;

/** Regroups one leg's frames, of any rate, into judged windows. */
public final class VadWindower {
    /** @param asked whether the detector is to hear it */
    public record Cut(short[] samples, long startMicros, float levelDb, boolean asked) {}

    private static final int RATE = 16_000;

    /** Below any voice. Most lines are this quiet most of the time, and the detector is then not asked. */
    private static final float SILENCE_DB = -66;

    private static final int SILENT_WINDOWS_ASKED = 8;

    /** A detector that hears no speech for long grows slow to notice it. */
    private static final int RESET_AFTER_WINDOWS = 150;

    private static final float DOUBTFUL = 0.15f;

    private final SpeechDetector detector;
    private final EchoGuard echo;
    private Resampler resampler = new Resampler(RATE, RATE);
    private int rate = RATE;
    private short[] filling = new short[SpeechDetector.WINDOW_SAMPLES];
    private int filled;
    private int unjudged;
    private int silentWindows;
    private int windowsWithoutSpeech;

    public VadWindower(SpeechDetector detector, EchoGuard echo) {
        this.detector = detector;
        this.echo = echo;
    }

    public void add(AudioFrame frame, Consumer<VadWindow> sink) {
        cut(frame).forEach(cut -> sink.accept(judge(cut)));
    }

    /**
     * The windows that this frame completes, each of which must be {@linkplain #judge judged}, in order. Where several
     * legs are cut before any is judged, the detector can take them together.
     */
    public List<Cut> cut(AudioFrame frame) {
        if (frame.rate() != rate) {
            resampler = new Resampler(frame.rate(), RATE);
            rate = frame.rate();
        }
        List<Cut> cuts = new ArrayList<>(1);
        short[] samples = resampler.process(frame.samples());
        for (int at = 0; at < samples.length; ) {
            int count = Math.min(samples.length - at, filling.length - filled);
            System.arraycopy(samples, at, filling, filled, count);
            at += count;
            filled += count;
            if (filled == filling.length) {
                cuts.add(measure(filling, frame.timeMicros() + (at - filled) * 1_000_000L / RATE));
                filling = new short[SpeechDetector.WINDOW_SAMPLES];
                filled = 0;
            }
        }
        return cuts;
    }

    private Cut measure(short[] samples, long startMicros) {
        float levelDb = PlaybackLoudness.of(samples);
        silentWindows = levelDb < SILENCE_DB ? Math.min(silentWindows, SILENT_WINDOWS_ASKED) + 1 : 0;
        boolean asked = silentWindows <= SILENT_WINDOWS_ASKED;
        if (unjudged++ == 0 && asked) {
            detector.expect(samples);
        }
        return new Cut(samples, startMicros, levelDb, asked);
    }

    public VadWindow judge(Cut cut) {
        unjudged--;
        float probability = cut.asked ? detector.probability(cut.samples) : 0;
        windowsWithoutSpeech = probability < DOUBTFUL ? windowsWithoutSpeech + 1 : 0;
        if (!cut.asked || windowsWithoutSpeech >= RESET_AFTER_WINDOWS) {
            detector.reset();
            windowsWithoutSpeech = 0;
        }
        boolean echoed = echo.explains(cut.startMicros, cut.levelDb);
        return new VadWindow(
                cut.samples, Instant.EPOCH.plusNanos(cut.startMicros * 1_000), cut.levelDb, echoed ? 0 : probability);
    }
}
