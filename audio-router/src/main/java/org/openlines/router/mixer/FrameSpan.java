package org.openlines.router.mixer;

import java.time.Instant;

/** The frames from {@code from} up to, and not including, {@code to}. */
public record FrameSpan(long from, long to) {
    public static FrameSpan between(Instant start, Instant end) {
        return new FrameSpan(Frames.at(start), Frames.at(end) + 1);
    }

    public long length() {
        return to - from;
    }

    public boolean holds(long frame) {
        return frame >= from && frame < to;
    }

    public boolean overlaps(FrameSpan other) {
        return from < other.to && other.from < to;
    }

    public FrameSpan widened(long frames) {
        return new FrameSpan(from - frames, to + frames);
    }
}
