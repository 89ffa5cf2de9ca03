package org.openlines.router.recording;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/**
 * What a show's folder holds, and where on the timeline it belongs.
 *
 * @param spans the stretches that the files hold, end to end
 * @param sounds the stretches between long silences, which are what an episode is made of
 * @param filesMade numbers the tracks' files
 * @param pauses when the recording was paused; one that still lasts ends at {@link Long#MAX_VALUE}. Absent in an index
 *     of release 0.1
 */
public record RecordingIndex(
        Instant startedAt,
        List<FrameSpan> spans,
        List<FrameSpan> sounds,
        List<RecordedTrack> tracks,
        int filesMade,
        List<FrameSpan> dumps,
        List<Bleep> bleeps,
        @Nullable List<FrameSpan> pauses) {
    private static final int BREATH_FRAMES = Frames.PER_SECOND / 2;

    public RecordingIndex {
        if (Stream.of(startedAt, spans, sounds, tracks, dumps, bleeps).anyMatch(Objects::isNull)
                || Stream.of(spans, sounds, tracks, dumps, bleeps)
                        .flatMap(List::stream)
                        .anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("A part of the index is missing");
        }
        if (pauses != null && pauses.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("A pause of the index is missing");
        }
    }

    public static RecordingIndex begin(Instant startedAt) {
        return new RecordingIndex(startedAt, List.of(), List.of(), List.of(), 0, List.of(), List.of(), List.of());
    }

    public FrameSpans recorded() {
        return new FrameSpans(spans);
    }

    /** What was recorded, less dumps and long silences. */
    public FrameSpans episode() {
        List<FrameSpan> heard =
                sounds.stream().map(sound -> sound.widened(BREATH_FRAMES)).toList();
        return recorded().without(recorded().without(heard).all()).without(dumps);
    }

    public Optional<RecordedTrack> track(String leg) {
        return tracks.stream().filter(track -> track.leg().equals(leg)).findFirst();
    }

    /** From the start of the show. */
    public double seconds(long frame) {
        return (Frames.time(frame).toEpochMilli() - startedAt.toEpochMilli()) / 1_000.0;
    }

    BroadcastWave programmeFormat() {
        return new BroadcastWave(2, "programme", startedAt, 0);
    }

    RecordingIndex withSpans(List<FrameSpan> nextSpans, List<FrameSpan> nextSounds) {
        return new RecordingIndex(startedAt, nextSpans, nextSounds, tracks, filesMade, dumps, bleeps, pauses);
    }

    RecordingIndex with(RecordedTrack track) {
        return new RecordingIndex(startedAt, spans, sounds, plus(tracks, track), filesMade + 1, dumps, bleeps, pauses);
    }

    RecordingIndex withMarks(List<FrameSpan> nextDumps, List<Bleep> nextBleeps, List<FrameSpan> nextPauses) {
        return new RecordingIndex(startedAt, spans, sounds, tracks, filesMade, nextDumps, nextBleeps, nextPauses);
    }

    /** With today's names, by leg, in place of those that were known when it was recorded. */
    public RecordingIndex named(Map<String, String> names) {
        return withEachTrack(track -> new RecordedTrack(
                track.leg(),
                names.getOrDefault(track.leg(), track.name()),
                track.kind(),
                track.file(),
                track.place(),
                track.appearances()));
    }

    RecordingIndex withEachTrack(UnaryOperator<RecordedTrack> change) {
        return new RecordingIndex(
                startedAt, spans, sounds, tracks.stream().map(change).toList(), filesMade, dumps, bleeps, pauses);
    }

    RecordingIndex without(Set<String> legs) {
        return new RecordingIndex(
                startedAt,
                spans,
                sounds,
                tracks.stream().filter(track -> !legs.contains(track.leg())).toList(),
                filesMade,
                dumps,
                bleeps.stream().filter(bleep -> !legs.contains(bleep.leg())).toList(),
                pauses);
    }

    private static <T> List<T> plus(List<T> list, T one) {
        return Stream.concat(list.stream(), Stream.of(one)).toList();
    }
}
