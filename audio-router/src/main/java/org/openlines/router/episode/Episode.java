package org.openlines.router.episode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.openlines.contracts.Corrections;
import org.openlines.contracts.RouterState.Kind;
import org.openlines.contracts.Show;
import org.openlines.contracts.api.CallLogApi.LoggedCall;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;
import org.openlines.router.recording.FrameSpans;
import org.openlines.router.recording.RecordedTrack;
import org.openlines.router.recording.RecordingIndex;

/**
 * A show as it is published. Every export takes its times from the one cut, so all of them agree.
 *
 * @param cut the stretches of the timeline that the audio holds
 */
public record Episode(Show show, RecordingIndex index, FrameSpans cut, List<LoggedCall> calls) {
    static final String AI_NOTICE = "This episode includes AI-generated voices.";

    /** Players hide a chapter that is shorter. */
    private static final double SHORTEST_CHAPTER_SECONDS = 1;

    /** ID3 counts a table's chapters in one byte. */
    private static final int MAX_CHAPTERS = 255;

    /** Someone's time on air. */
    record Segment(String leg, String title, FrameSpan span) {}

    record Chapter(String title, double start, double end) {}

    static Episode of(Show show, RecordingIndex index, List<LoggedCall> calls) {
        return new Episode(show, index, index.episode(), calls);
    }

    double seconds() {
        return Frames.seconds(cut.length());
    }

    /** Where a frame of the timeline lies in the audio. */
    double secondsAt(long frame) {
        return Frames.seconds(cut.place(frame));
    }

    List<String> aiVoices() {
        return index.tracks().stream()
                .filter(track -> track.kind() == Kind.PERSONA && isHeard(track.extent()))
                .map(RecordedTrack::name)
                .toList();
    }

    /** The segments that still have audio after the cuts, in order. */
    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        for (LoggedCall call : calls) {
            if (call.airedFrom() != null && index.track(call.callSid()).isPresent()) {
                FrameSpan span = new FrameSpan(
                        Frames.at(call.airedFrom()),
                        call.airedUntil() == null ? Long.MAX_VALUE : Frames.at(call.airedUntil()));
                String who = Objects.requireNonNullElse(call.name(), Corrections.NAMELESS)
                        + (call.place() == null ? "" : " in " + call.place());
                segments.add(
                        new Segment(call.callSid(), who + (call.topic() == null ? "" : ": " + call.topic()), span));
            }
        }
        for (RecordedTrack track : index.tracks()) {
            if (track.kind() == Kind.PERSONA || track.kind() == Kind.VOICEMAIL) {
                String title = track.name() + (track.kind() == Kind.PERSONA ? " (AI caller)" : " (voicemail)");
                track.appearances().forEach(span -> segments.add(new Segment(track.leg(), title, span)));
            }
        }
        return segments.stream()
                .filter(segment -> isHeard(segment.span()))
                .sorted(Comparator.comparingLong(segment -> segment.span().from()))
                .toList();
    }

    /** They cover the whole audio. Callers who come on together share one. */
    List<Chapter> chapters() {
        List<Chapter> chapters = new ArrayList<>();
        String title = null;
        double start = 0;
        for (Segment segment : segments()) {
            double at = secondsAt(segment.span().from());
            if (at - start < SHORTEST_CHAPTER_SECONDS) {
                title = title == null ? segment.title() : title + "; " + segment.title();
            } else if (chapters.size() + 1 < MAX_CHAPTERS) {
                chapters.add(new Chapter(title == null ? "Opening" : title, start, at));
                title = segment.title();
                start = at;
            }
        }
        chapters.add(new Chapter(title == null ? show.name() : title, start, seconds()));
        return chapters;
    }

    /** The part of the episode in which one call was on air. */
    Optional<Episode> clip(String callSid) {
        return segments().stream()
                .filter(segment -> segment.leg().equals(callSid))
                .findFirst()
                .map(segment -> new Episode(
                        new Show(show.id(), segment.title(), show.startedAt()),
                        index,
                        cut.within(segment.span()),
                        List.of()));
    }

    private boolean isHeard(FrameSpan span) {
        return cut.place(span.to()) > cut.place(span.from());
    }
}
