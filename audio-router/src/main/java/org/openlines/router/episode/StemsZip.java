package org.openlines.router.episode;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.openlines.router.ffmpeg.RawPcm;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.BroadcastWave;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingArchive;
import org.openlines.router.recording.RecordingReader;

/** Every track at the episode's full length and with its cuts, so that they line up in any editor. */
record StemsZip(RecordingArchive archive, Episode episode) implements ExportWriter {
    private static final String PROGRAMME = "programme.wav";
    private static final int MAX_NAME = 40;

    private interface Source {
        /** False for silence, in which case the arrays are left as they were. */
        boolean read(long frame, float[] left, float[] right) throws IOException;
    }

    @Override
    public void make(Path file, DoubleConsumer progress) throws IOException {
        List<RecordedTrack> tracks = episode.index().tracks().stream()
                .filter(track -> track.file() != null)
                .toList();
        Map<String, String> names = new LinkedHashMap<>();
        try (RecordingReader reader =
                        new RecordingReader(archive, episode.show().id(), episode.index());
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (RecordedTrack track : tracks) {
                int before = names.size();
                String name = String.format(Locale.ROOT, "%02d-%s.wav", before + 1, fileName(track.name()));
                names.put(name, track.name());
                zip.putNextEntry(new ZipEntry(name));
                write(
                        zip,
                        track.channels(),
                        track(reader, track),
                        done -> progress.accept((before + done) / (tracks.size() + 1)));
            }
            zip.putNextEntry(new ZipEntry(PROGRAMME));
            write(
                    zip,
                    2,
                    (frame, left, right) -> {
                        reader.bleepedProgramme(frame, left, right);
                        return true;
                    },
                    done -> progress.accept((tracks.size() + done) / (tracks.size() + 1)));
            zip.putNextEntry(new ZipEntry("episode.rpp"));
            zip.write(reaperProject(names).getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("labels.txt"));
            zip.write(audacityLabels().getBytes(StandardCharsets.UTF_8));
        }
    }

    private Source track(RecordingReader reader, RecordedTrack track) {
        List<Bleep> bleeps = episode.index().bleeps().stream()
                .filter(bleep -> bleep.leg().equals(track.leg()))
                .toList();
        FrameSpan extent = track.extent();
        return (frame, left, right) -> {
            if (!extent.holds(frame)) {
                return false;
            }
            AiredFrame own = Bleep.cover(reader.parts(frame, List.of(track)), bleeps);
            own.mixInto(left, right);
            return true;
        };
    }

    private void write(OutputStream out, int channels, Source source, DoubleConsumer progress) throws IOException {
        long length = episode.cut().length();
        out.write(
                new BroadcastWave(channels, "episode", episode.show().startedAt(), 0).header(length * Frames.SAMPLES));
        float[] left = new float[Frames.SAMPLES];
        float[] right = new float[Frames.SAMPLES];
        byte[] silence = new byte[2 * channels * Frames.SAMPLES];
        long done = 0;
        for (FrameSpan span : episode.cut().all()) {
            for (long frame = span.from(); frame < span.to(); frame++) {
                if (source.read(frame, left, right)) {
                    CutFades.shape(left, span, frame, 1);
                    CutFades.shape(right, span, frame, 1);
                    out.write(RawPcm.bytes(channels, left, right, 0, Frames.SAMPLES));
                } else {
                    out.write(silence);
                }
                progress.accept((double) ++done / length);
            }
        }
    }

    /** The programme is there for comparison, muted. */
    private String reaperProject(Map<String, String> names) {
        StringBuilder out =
                new StringBuilder("<REAPER_PROJECT 0.1 \"6.0\" 0\n  SAMPLERATE 48000 1 0\n  TEMPO 120 4 4\n");
        int marker = 0;
        for (Episode.Chapter chapter : episode.chapters()) {
            out.append(String.format(
                    Locale.ROOT, "  MARKER %d %.3f %s 0\n", ++marker, chapter.start(), quoted(chapter.title())));
        }
        names.forEach((file, name) -> out.append(reaperTrack(name, file, 0)));
        return out.append(reaperTrack("Programme", PROGRAMME, 1)).append(">\n").toString();
    }

    private String reaperTrack(String name, String file, int muted) {
        return String.format(Locale.ROOT, """
                  <TRACK
                    NAME %1$s
                    MUTESOLO %2$d 0 0
                    <ITEM
                      POSITION 0
                      LENGTH %3$.3f
                      NAME %1$s
                      <SOURCE WAVE
                        FILE "%4$s"
                      >
                    >
                  >
                """, quoted(name), muted, episode.seconds(), file);
    }

    private String audacityLabels() {
        StringBuilder out = new StringBuilder();
        for (Episode.Chapter chapter : episode.chapters()) {
            // The file is tab-separated, so a spreadsheet may open it, and would run a formula.
            String title = TranscriptCues.plain(chapter.title()).replaceFirst("^[=+@-]", "'$0");
            out.append(String.format(Locale.ROOT, "%.6f\t%.6f\t%s\n", chapter.start(), chapter.end(), title));
        }
        return out.toString();
    }

    private static String quoted(String text) {
        return "\"" + TranscriptCues.plain(text).replace('"', '\'') + "\"";
    }

    private static String fileName(String name) {
        String bare = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "-");
        String cut = bare.substring(0, Math.min(MAX_NAME, bare.length())).replaceAll("^-|-$", "");
        return cut.isEmpty() ? "track" : cut;
    }
}
