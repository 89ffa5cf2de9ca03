package org.openlines.router.episode;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openlines.audio.Decibels;
import org.openlines.audio.Limiter;
import org.openlines.router.ffmpeg.Ffmpeg;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingReader;

/**
 * An episode as MP3 at podcast loudness. Limiting lowers loudness and encoding raises peaks, by amounts that depend on
 * the sound, so the finished file is measured, and made again if it misses.
 */
record Mp3Mastering(RecordingArchive archive, Episode episode, String tags) implements ExportWriter {
    private static final double TARGET_LUFS = -16;
    private static final double TOLERANCE_LU = 0.7;
    private static final double MAX_TRUE_PEAK_DB = -1.1;
    private static final double FIRST_CEILING_DB = -2.5;
    private static final double SILENT_LUFS = -69;
    private static final double MAX_GAIN_DB = 40;
    private static final int MAX_TRIES = 5;
    private static final Duration WAIT = Duration.ofHours(1);
    private static final Pattern LOUDNESS = Pattern.compile("Integrated loudness:\\s+I:\\s+(-?[\\d.]+)");
    private static final Pattern TRUE_PEAK = Pattern.compile("True peak:\\s+Peak:\\s+(-?[\\d.]+)");

    @Override
    public void make(Path file, DoubleConsumer progress) throws IOException {
        double recorded;
        try (Ffmpeg meter =
                Ffmpeg.background(Ffmpeg.RAW, "-i", "pipe:0", "-af", "ebur128=framelog=quiet", "-f", "null", "-")) {
            recorded = figure(LOUDNESS, feed(meter, 0, 0, done -> progress.accept(0.2 * done)));
        }
        double gain = recorded < SILENT_LUFS ? 0 : TARGET_LUFS - recorded;
        double ceiling = FIRST_CEILING_DB;
        for (int tries = 1; tries <= MAX_TRIES; tries++) {
            encode(file, Math.min(MAX_GAIN_DB, gain), ceiling, done -> progress.accept(0.2 + 0.7 * done));
            String measured = measure(file);
            double lacking =
                    recorded < SILENT_LUFS || gain >= MAX_GAIN_DB ? 0 : TARGET_LUFS - figure(LOUDNESS, measured);
            double over = figure(TRUE_PEAK, measured) - MAX_TRUE_PEAK_DB;
            if (Math.abs(lacking) <= TOLERANCE_LU && over <= 0) {
                return;
            }
            gain += tries == 1 ? lacking : 2 * lacking;
            ceiling -= over > 0 ? over + 0.3 : 0;
        }
    }

    private void encode(Path file, double gain, double ceiling, DoubleConsumer progress) throws IOException {
        Path metadata = Files.writeString(file.resolveSibling("tags.txt"), tags);
        try (Ffmpeg encoder = Ffmpeg.background(
                Ffmpeg.RAW,
                "-i",
                "pipe:0",
                "-f",
                "ffmetadata",
                "-i",
                metadata,
                "-map_metadata",
                1,
                "-map_chapters",
                1,
                "-c:a",
                "libmp3lame",
                "-b:a",
                "128k",
                "-id3v2_version",
                3,
                "-f",
                "mp3",
                file)) {
            feed(encoder, gain, ceiling, progress);
        }
    }

    private static String measure(Path file) throws IOException {
        try (Ffmpeg meter = Ffmpeg.background(
                "-f", "mp3", "-i", file, "-af", "ebur128=framelog=quiet:peak=true", "-f", "null", "-")) {
            return finish(meter);
        }
    }

    private String feed(Ffmpeg ffmpeg, double gainDb, double ceilingDb, DoubleConsumer progress) throws IOException {
        Limiter limiter = new Limiter(ceilingDb);
        float gain = Decibels.toGain(gainDb);
        float[][] read = new float[2][Frames.SAMPLES];
        double length = episode.cut().length();
        long done = 0;
        try (RecordingReader reader =
                        new RecordingReader(archive, episode.show().id(), episode.index());
                OutputStream out = new BufferedOutputStream(ffmpeg.input(), 1 << 16)) {
            for (FrameSpan span : episode.cut().all()) {
                for (long frame = span.from(); frame < span.to(); frame++) {
                    reader.bleepedProgramme(frame, read[0], read[1]);
                    for (float[] side : read) {
                        CutFades.shape(side, span, frame, gain);
                    }
                    limiter.process(read[0], read[1]);
                    out.write(RawPcm.stereo(read[0], read[1]));
                    progress.accept(++done / length);
                }
            }
        }
        return finish(ffmpeg);
    }

    private static String finish(Ffmpeg ffmpeg) throws IOException {
        if (!ffmpeg.finish(WAIT)) {
            throw new IOException("FFmpeg failed: " + ffmpeg.log().lines().reduce("", (earlier, last) -> last));
        }
        return ffmpeg.log();
    }

    /** The last match in FFmpeg's log, since the file's own tags are printed earlier. Silence has no match. */
    private static double figure(Pattern pattern, String log) {
        double figure = Double.NEGATIVE_INFINITY;
        for (Matcher found = pattern.matcher(log); found.find(); ) {
            figure = Double.parseDouble(found.group(1));
        }
        return figure;
    }
}
