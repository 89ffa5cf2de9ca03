package org.openlines.service;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes from {@code from} up to {@code to} of a file that is made on demand. Empty where it lies beyond the end. */
public record ByteRange(long from, long to) {
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

    /** Writes one range of a file. */
    public interface Content {
        void write(ByteRange range, OutputStream out) throws IOException;
    }

    /** Absent for a {@code Range} header that is missing or is not one plain range, which asks for the whole file. */
    public static Optional<ByteRange> parse(@Nullable String header, long size) {
        Matcher range = RANGE.matcher(Objects.requireNonNullElse(header, ""));
        if (!range.matches() || (range.group(1) + range.group(2)).isEmpty()) {
            return Optional.empty();
        }
        if (range.group(1).isEmpty()) {
            return Optional.of(new ByteRange(Math.max(0, size - Long.parseLong(range.group(2))), size));
        }
        long to = range.group(2).isEmpty() ? size : Math.min(size, Long.parseLong(range.group(2)) + 1);
        return Optional.of(new ByteRange(Math.min(to, Long.parseLong(range.group(1))), to));
    }

    /** An answer in which a browser's player can seek. */
    public static Response respond(@Nullable String header, long size, String mediaType, Content content) {
        Optional<ByteRange> asked = parse(header, size);
        ByteRange range = asked.orElse(new ByteRange(0, size));
        if (range.from == range.to) {
            return Response.status(416)
                    .header("Content-Range", "bytes */" + size)
                    .build();
        }
        Response.ResponseBuilder response = Response.ok((StreamingOutput) out -> content.write(range, out), mediaType)
                .header("Accept-Ranges", "bytes")
                .header("Content-Length", range.to - range.from);
        if (asked.isPresent()) {
            response.status(206).header("Content-Range", "bytes " + range.from + "-" + (range.to - 1) + "/" + size);
        }
        return response.build();
    }
}
