package org.openlines.router.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/** Takes legs out of a stored show. The index is updated last, so an interrupted run can be repeated. */
public record TrackEraser(RecordingArchive archive) {
    /** A crash can leave this much in the files beyond what the index says. */
    private static final int UNSAVED_FRAMES = 2 * Frames.PER_SECOND;

    /** Deletes their tracks, and mixes the programme again without them. Says how many tracks they had. */
    public int erase(String showId, Set<String> legs) throws IOException {
        List<RecordedTrack> theirs = tracksOf(showId, legs);
        if (theirs.isEmpty()) {
            return 0;
        }
        RecordingIndex index = archive.index(showId).orElseThrow();
        remix(
                showId,
                index,
                index.without(legs).tracks(),
                theirs.stream().flatMap(track -> track.appearances().stream()).toList());
        deleteFiles(showId, theirs);
        archive.update(showId, index.startedAt(), now -> now.without(legs));
        return theirs.size();
    }

    /** Deletes their tracks and leaves the programme. Says how many tracks that was. */
    public int expire(String showId, Set<String> legs) throws IOException {
        List<RecordedTrack> theirs = tracksOf(showId, legs).stream()
                .filter(track -> track.file() != null)
                .toList();
        if (!theirs.isEmpty()) {
            deleteFiles(showId, theirs);
            archive.update(
                    showId,
                    archive.index(showId).orElseThrow().startedAt(),
                    now -> now.withEachTrack(track -> legs.contains(track.leg()) ? track.expired() : track));
        }
        return theirs.size();
    }

    public List<RecordedTrack> tracksOf(String showId, Set<String> legs) {
        return archive.index(showId).stream()
                .flatMap(index -> index.tracks().stream())
                .filter(track -> legs.contains(track.leg()))
                .toList();
    }

    private void remix(String showId, RecordingIndex index, List<RecordedTrack> others, List<FrameSpan> stretches)
            throws IOException {
        FrameSpans recorded = index.recorded();
        try (RecordingReader reader = new RecordingReader(archive, showId, index);
                WaveFile file = WaveFile.forWriting(
                        archive.folder(showId).resolve(RecordingArchive.PROGRAMME), index.programmeFormat())) {
            ProgrammeWriter programme = new ProgrammeWriter(file);
            for (FrameSpan stretch : stretches) {
                for (FrameSpan span : recorded.within(new FrameSpan(stretch.from(), stretch.to() + UNSAVED_FRAMES))
                        .all()) {
                    for (long frame = span.from(); frame < span.to(); frame++) {
                        programme.write(recorded.place(frame), reader.parts(frame, others));
                    }
                }
            }
            programme.finish();
            file.force();
        }
    }

    private void deleteFiles(String showId, List<RecordedTrack> tracks) throws IOException {
        for (RecordedTrack track : tracks) {
            if (track.file() != null) {
                Files.deleteIfExists(archive.folder(showId).resolve(track.file()));
            }
        }
    }
}
