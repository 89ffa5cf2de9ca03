package org.openlines.router.recording;

import java.util.ArrayList;
import java.util.List;
import org.openlines.router.mixer.Span;

/** Stretches of the timeline, in order, laid end to end as in a file. */
public record Spans(List<Span> all) {
    public long length() {
        return all.stream().mapToLong(Span::length).sum();
    }

    public boolean holds(long frame) {
        return all.stream().anyMatch(span -> span.holds(frame));
    }

    /** How many of its frames come before this one: the frame's place in the file, or that of the cut it lies in. */
    public long place(long frame) {
        long before = 0;
        for (Span span : all) {
            before += Math.max(0, Math.min(span.length(), frame - span.from()));
        }
        return before;
    }

    public Spans within(Span bounds) {
        return without(List.of(new Span(Long.MIN_VALUE, bounds.from()), new Span(bounds.to(), Long.MAX_VALUE)));
    }

    public Spans without(List<Span> cuts) {
        List<Span> left = all;
        for (Span cut : cuts) {
            List<Span> next = new ArrayList<>();
            for (Span span : left) {
                if (span.from() < cut.from()) {
                    next.add(new Span(span.from(), Math.min(span.to(), cut.from())));
                }
                if (span.to() > cut.to()) {
                    next.add(new Span(Math.max(span.from(), cut.to()), span.to()));
                }
            }
            left = next;
        }
        return new Spans(left);
    }

    /** With this frame too, which comes after all others. A gap of at most {@code bridge} frames is taken in. */
    static List<Span> extended(List<Span> spans, long frame, long bridge) {
        List<Span> next = new ArrayList<>(spans);
        boolean joins = !next.isEmpty() && frame - next.get(next.size() - 1).to() <= bridge;
        next.add(new Span(joins ? next.remove(next.size() - 1).from() : frame, frame + 1));
        return next;
    }
}
