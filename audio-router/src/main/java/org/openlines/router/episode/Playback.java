package org.openlines.router.episode;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openlines.router.ffmpeg.Raw;
import org.openlines.router.mixer.Frames;
import org.openlines.router.mixer.Span;
import org.openlines.router.recording.BroadcastWave;

/** A stretch of the timeline as a WAV file that is stored nowhere: any range of its bytes is worked out on demand. */
record Playback(BroadcastWave format, Span span) {
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

    interface Source {
        void read(long frame, float[] left, float[] right) throws IOException;
    }

    /** Empty where it lies beyond the end. */
    record Bytes(long from, long to) {}

    long size() {
        return BroadcastWave.HEADER_BYTES + span.length() * frameBytes();
    }

    /** Absent for a header that is missing or is not one plain range, which asks for the whole file. */
    Optional<Bytes> range(@Nullable String header) {
        Matcher range = RANGE.matcher(Objects.requireNonNullElse(header, ""));
        if (!range.matches() || (range.group(1) + range.group(2)).isEmpty()) {
            return Optional.empty();
        }
        if (range.group(1).isEmpty()) {
            return Optional.of(new Bytes(Math.max(0, size() - Long.parseLong(range.group(2))), size()));
        }
        long to = range.group(2).isEmpty() ? size() : Math.min(size(), Long.parseLong(range.group(2)) + 1);
        return Optional.of(new Bytes(Math.min(to, Long.parseLong(range.group(1))), to));
    }

    void write(Bytes wanted, Source source, OutputStream out) throws IOException {
        float[] left = new float[Frames.SAMPLES];
        float[] right = new float[Frames.SAMPLES];
        for (long at = wanted.from(); at < wanted.to(); ) {
            long intoData = at - BroadcastWave.HEADER_BYTES;
            byte[] piece;
            if (intoData < 0) {
                piece = format.header(span.length() * Frames.SAMPLES);
            } else {
                source.read(span.from() + intoData / frameBytes(), left, right);
                piece = Raw.bytes(format.channels(), left, right, 0, Frames.SAMPLES);
            }
            int offset = (int) (intoData < 0 ? at : intoData % frameBytes());
            int count = (int) Math.min(piece.length - offset, wanted.to() - at);
            out.write(piece, offset, count);
            at += count;
        }
    }

    private int frameBytes() {
        return Frames.SAMPLES * format.bytesPerSample();
    }
}
