package org.openlines.router.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Decibels;
import org.openlines.audio.Samples;
import org.openlines.contracts.Show;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/**
 * Writes one show's programme and tracks, going on from whatever its folder holds. Every frame goes to the place that
 * its number gives, so gaps, restarts and late joiners all line up. A silence of more than five minutes is left out.
 */
final class RecordingWriter implements AutoCloseable {
    static final int MAX_SILENCE_FRAMES = 300 * Frames.PER_SECOND;

    private static final float SOUND = Decibels.toGain(-50);
    private static final int APPEARANCE_GAP_FRAMES = 60 * Frames.PER_SECOND;
    private static final int OPEN_FRAMES = 10 * Frames.PER_SECOND;

    private static final class OpenTrack {
        final WaveFile file;
        RecordedTrack track;

        OpenTrack(WaveFile file, RecordedTrack track) {
            this.file = file;
            this.track = track;
        }
    }

    private final RecordingArchive archive;
    private final Show show;
    private final Map<String, OpenTrack> tracks = new HashMap<>();
    private @Nullable WaveFile programmeFile;
    private @Nullable ProgrammeWriter programme;
    private List<FrameSpan> spans;
    private List<FrameSpan> sounds;
    private boolean broken;
    private boolean unsaved;

    RecordingWriter(RecordingArchive archive, Show show) {
        this.archive = archive;
        this.show = show;
        RecordingIndex index = archive.index(show.id()).orElse(RecordingIndex.begin(show.startedAt()));
        spans = withUnsavedTail(index.spans(), archive.folder(show.id()).resolve(RecordingArchive.PROGRAMME));
        sounds = index.sounds();
    }

    /** A crash leaves frames that the index had not counted yet. Their places must not be given out again. */
    private static List<FrameSpan> withUnsavedTail(List<FrameSpan> saved, Path programme) {
        long written =
                -Math.floorDiv(BroadcastWave.HEADER_BYTES - programme.toFile().length(), 4L * Frames.SAMPLES);
        long tail = written - new FrameSpans(saved).length();
        return saved.isEmpty() || tail <= 0 ? saved : FrameSpans.extended(saved, end(saved, 0) + tail - 1, tail);
    }

    /** Stores the next frame directly after the last, with no silence for the time in between. */
    void leaveGapOut() {
        broken = true;
    }

    /** False if it is not stored, being part of a long silence. */
    boolean write(AiredFrame aired) throws IOException {
        AiredFrame kept = aired.only(AiredFrame.Part::kept);
        long frame = aired.frame();
        long start = Frames.at(show.startedAt());
        boolean sounding = kept.parts().stream()
                .anyMatch(part -> Samples.rms(part.left()) > SOUND || Samples.rms(part.right()) > SOUND);
        boolean afterSilence = sounds.isEmpty() || frame - end(sounds, start) > MAX_SILENCE_FRAMES;
        if (frame < end(spans, start) || (afterSilence && !sounding)) {
            return false;
        }
        if (kept.parts().isEmpty() && !broken) {
            return true;
        }
        if (spans.isEmpty() && !broken && frame - start <= MAX_SILENCE_FRAMES) {
            spans = List.of(new FrameSpan(start, frame));
        }
        spans = FrameSpans.extended(
                spans, frame, broken || (afterSilence && !sounds.isEmpty()) ? 0 : MAX_SILENCE_FRAMES);
        sounds = sounding ? FrameSpans.extended(sounds, frame, MAX_SILENCE_FRAMES) : sounds;
        broken = false;
        unsaved = true;
        long place = new FrameSpans(spans).length() - 1;
        programme().write(place, kept);
        for (AiredFrame.Part part : kept.parts()) {
            write(part, frame, place);
        }
        return true;
    }

    /** After this, a {@code kill -9} loses nothing that has been written. */
    void save() throws IOException {
        if (!unsaved) {
            return;
        }
        for (WaveFile file : files()) {
            file.updateHeader();
        }
        archive.update(
                show.id(),
                show.startedAt(),
                index -> index.withSpans(spans, sounds)
                        .withEachTrack(
                                track -> tracks.containsKey(track.leg()) ? tracks.get(track.leg()).track : track));
        unsaved = false;
        for (OpenTrack open : List.copyOf(tracks.values())) {
            if (end(spans, 0) - open.track.extent().to() > OPEN_FRAMES) {
                tracks.remove(open.track.leg());
                open.file.close();
            }
        }
    }

    /** Saves, and closes the files. It can be written to again. */
    @Override
    public void close() throws IOException {
        try {
            if (programme != null) {
                programme.finish();
                unsaved = true;
            }
            save();
        } finally {
            List<WaveFile> open = files();
            tracks.clear();
            programmeFile = null;
            programme = null;
            for (WaveFile file : open) {
                file.close();
            }
        }
    }

    private void write(AiredFrame.Part part, long frame, long place) throws IOException {
        OpenTrack open = tracks.containsKey(part.leg()) ? tracks.get(part.leg()) : open(part, frame, place);
        RecordedTrack old = open.track;
        open.track = new RecordedTrack(
                old.leg(),
                part.name(),
                old.kind(),
                old.file(),
                old.place(),
                FrameSpans.extended(old.appearances(), frame, APPEARANCE_GAP_FRAMES));
        open.file.write(place * Frames.SAMPLES, part.left(), part.right(), 0, Frames.SAMPLES);
    }

    /** The index names a file before it exists, so that erasure finds it whatever happens. */
    private OpenTrack open(AiredFrame.Part part, long frame, long place) throws IOException {
        RecordingIndex index = archive.update(show.id(), show.startedAt(), before -> {
            Optional<RecordedTrack> known = before.track(part.leg());
            if (known.filter(track -> track.file() != null).isPresent()) {
                return before;
            }
            String file = String.format(
                    Locale.ROOT,
                    "%03d-%s.wav",
                    before.filesMade() + 1,
                    part.kind().name().toLowerCase(Locale.ROOT));
            List<FrameSpan> appearances =
                    known.map(RecordedTrack::appearances).orElse(List.of(new FrameSpan(frame, frame + 1)));
            return before.without(Set.of(part.leg()))
                    .withSpans(spans, sounds)
                    .with(new RecordedTrack(part.leg(), part.name(), part.kind(), file, place, appearances));
        });
        RecordedTrack track = index.track(part.leg()).orElseThrow();
        Path path = archive.folder(show.id()).resolve(Objects.requireNonNull(track.file()));
        OpenTrack open = new OpenTrack(WaveFile.forWriting(path, track.format(show.startedAt())), track);
        tracks.put(part.leg(), open);
        open.file.updateHeader();
        return open;
    }

    private ProgrammeWriter programme() throws IOException {
        if (programme == null) {
            Path path = Files.createDirectories(archive.folder(show.id())).resolve(RecordingArchive.PROGRAMME);
            programmeFile = WaveFile.forWriting(
                    path, RecordingIndex.begin(show.startedAt()).programmeFormat());
            programmeFile.updateHeader();
            programme = new ProgrammeWriter(programmeFile);
        }
        return programme;
    }

    private List<WaveFile> files() {
        List<WaveFile> files = new ArrayList<>();
        tracks.values().forEach(open -> files.add(open.file));
        Optional.ofNullable(programmeFile).ifPresent(files::add);
        return files;
    }

    private static long end(List<FrameSpan> spans, long otherwise) {
        return spans.isEmpty() ? otherwise : spans.get(spans.size() - 1).to();
    }
}
