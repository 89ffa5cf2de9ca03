package org.openlines.router.mixer;

import java.time.Instant;

/** The frames from {@code from} up to, and not including, {@code to}. */
public record Span(long from, long to) {
    public static Span between(Instant start, Instant end) {
        return new Span(Frames.at(start), Frames.at(end) + 1);
    }

    public long length() {
        return to - from;
    }

    public boolean holds(long frame) {
        return frame >= from && frame < to;
    }

    public boolean overlaps(Span other) {
        return from < other.to && other.from < to;
    }

    public Span widened(long frames) {
        return new Span(from - frames, to + frames);
    }
}
