package org.openlines.router.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.ShowMarks;
import org.openlines.router.mixer.Bleep;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/** Converts between an {@link RecordingIndex}'s dumps, bleeps and pauses, which count frames, and {@link ShowMarks}. */
final class IndexMarks {
    private IndexMarks() {}

    static ShowMarks read(String showId, RecordingIndex index, boolean running) {
        List<ShowMarks.Mark> marks = new ArrayList<>();
        index.dumps().forEach(span -> marks.add(mark(ShowMarks.MarkKind.DUMP, null, span)));
        index.bleeps().forEach(bleep -> marks.add(mark(ShowMarks.MarkKind.BLEEP, bleep.leg(), bleep.span())));
        Objects.requireNonNullElseGet(index.pauses(), () -> gaps(index, running))
                .forEach(span -> marks.add(mark(ShowMarks.MarkKind.PAUSE, null, span)));
        return ShowMarks.none(showId).plus(marks);
    }

    static RecordingIndex write(RecordingIndex index, ShowMarks marks) {
        List<FrameSpan> dumps = new ArrayList<>();
        List<Bleep> bleeps = new ArrayList<>();
        List<FrameSpan> pauses = new ArrayList<>();
        for (ShowMarks.Mark mark : marks.marks()) {
            FrameSpan span =
                    new FrameSpan(Frames.at(mark.start()), mark.end() == null ? Long.MAX_VALUE : Frames.at(mark.end()));
            switch (mark.kind()) {
                case DUMP -> dumps.add(span);
                case BLEEP -> bleeps.add(new Bleep(Objects.requireNonNull(mark.leg()), span));
                case PAUSE -> pauses.add(span);
            }
        }
        return index.withMarks(dumps, bleeps, pauses);
    }

    static ShowMarks.Mark mark(ShowMarks.MarkKind kind, @Nullable String leg, FrameSpan span) {
        return new ShowMarks.Mark(
                kind, leg, Frames.time(span.from()), span.to() == Long.MAX_VALUE ? null : Frames.time(span.to()));
    }

    /**
     * Release 0.1 stored no pauses, so whatever it did not record counts as one. A long gap may be only silence, and is
     * narrowed by a second, so that it does not touch the first word after it.
     */
    private static List<FrameSpan> gaps(RecordingIndex index, boolean running) {
        if (index.spans().isEmpty()) {
            return List.of();
        }
        long end = index.spans().get(index.spans().size() - 1).to();
        List<FrameSpan> gaps = new ArrayList<>();
        for (FrameSpan gap : new FrameSpans(List.of(new FrameSpan(Frames.at(index.startedAt()), end)))
                .without(index.spans())
                .all()) {
            if (gap.length() > 0) {
                gaps.add(gap.length() > RecordingWriter.MAX_SILENCE_FRAMES ? gap.widened(-Frames.PER_SECOND) : gap);
            }
        }
        if (!running) {
            gaps.add(new FrameSpan(end + Frames.PER_SECOND, Long.MAX_VALUE));
        }
        return gaps;
    }
}
