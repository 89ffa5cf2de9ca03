package org.openlines.router.recording;

import java.util.ArrayList;
import java.util.List;
import org.openlines.router.mixer.FrameSpan;

/** Stretches of the timeline, in order, laid end to end as in a file. */
public record FrameSpans(List<FrameSpan> all) {
    public long length() {
        return all.stream().mapToLong(FrameSpan::length).sum();
    }

    public boolean holds(long frame) {
        return all.stream().anyMatch(span -> span.holds(frame));
    }

    /** How many of its frames come before this one: the frame's place in the file, or that of the cut it lies in. */
    public long place(long frame) {
        long before = 0;
        for (FrameSpan span : all) {
            before += Math.max(0, Math.min(span.length(), frame - span.from()));
        }
        return before;
    }

    public FrameSpans within(FrameSpan bounds) {
        return without(
                List.of(new FrameSpan(Long.MIN_VALUE, bounds.from()), new FrameSpan(bounds.to(), Long.MAX_VALUE)));
    }

    public FrameSpans without(List<FrameSpan> cuts) {
        List<FrameSpan> left = all;
        for (FrameSpan cut : cuts) {
            List<FrameSpan> next = new ArrayList<>();
            for (FrameSpan span : left) {
                if (span.from() < cut.from()) {
                    next.add(new FrameSpan(span.from(), Math.min(span.to(), cut.from())));
                }
                if (span.to() > cut.to()) {
                    next.add(new FrameSpan(Math.max(span.from(), cut.to()), span.to()));
                }
            }
            left = next;
        }
        return new FrameSpans(left);
    }

    /** With this frame too, which comes after all others. A gap of at most {@code bridge} frames is taken in. */
    static List<FrameSpan> extended(List<FrameSpan> spans, long frame, long bridge) {
        List<FrameSpan> next = new ArrayList<>(spans);
        boolean joins = !next.isEmpty() && frame - next.get(next.size() - 1).to() <= bridge;
        next.add(new FrameSpan(joins ? next.remove(next.size() - 1).from() : frame, frame + 1));
        return next;
    }
}
