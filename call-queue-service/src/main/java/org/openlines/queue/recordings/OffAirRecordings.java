package org.openlines.queue.recordings;

import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.audio.Pcm;
import org.openlines.audio.Resampler;
import org.openlines.audio.Wav;
import org.openlines.contracts.AudioFrame;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.store.SqlRows;
import org.openlines.service.ByteRange;

/** The stored sound of off-air calls, and WAV files of it that keep time through silence. */
@Singleton
public class OffAirRecordings {
    private static final int WINDOW_SECONDS = 20;
    private static final long MICROS = 1_000_000;
    private static final int RIFF_SIZE_AT = 4;
    private static final int DATA_SIZE_AT = 40;
    private static final int HEADER_BYTES = 44;

    /** A part of a call's sound. */
    public record Span(String callSid, long startMicros, long endMicros, int rate, int channels) {
        /** Without its first seconds. */
        public Span from(double seconds) {
            return new Span(
                    callSid,
                    Math.min(endMicros, startMicros + Math.round(seconds * MICROS)),
                    endMicros,
                    rate,
                    channels);
        }

        long frames() {
            return (endMicros - startMicros) * rate / MICROS;
        }

        long wavBytes() {
            return HEADER_BYTES + 2 * frames() * channels;
        }
    }

    private final Jdbi jdbi;

    OffAirRecordings(Jdbi jdbi) {
        this.jdbi = jdbi;
    }

    void save(List<RecordedSegment> segments) {
        jdbi.useTransaction(handle -> {
            var batch = handle.prepareBatch("""
                    INSERT INTO sound VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (call_sid, side, start_micros) DO UPDATE
                    SET end_micros = excluded.end_micros, voiced = excluded.voiced, pcm = excluded.pcm
                    WHERE excluded.end_micros > sound.end_micros
                    """);
            for (RecordedSegment each : segments) {
                batch.add(
                        each.callSid(),
                        each.side(),
                        each.startMicros(),
                        each.endMicros(),
                        each.rate(),
                        each.voiced(),
                        Pcm.toBytes(each.samples()));
            }
            batch.execute();
            segments.stream().map(RecordedSegment::callSid).distinct().forEach(sid -> deleteWithdrawn(handle, sid));
        });
    }

    /** Deletes a message that its caller took back, and any of it that comes later. */
    public static void withdraw(Handle handle, DatabaseEntry.VoicemailWithdrawn message) {
        handle.execute(
                "INSERT INTO withdrawn_sound VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                message.callSid(),
                AudioFrame.micros(message.from()),
                AudioFrame.micros(message.until()));
        deleteWithdrawn(handle, message.callSid());
    }

    public static void deleteWithdrawn(Handle handle, String sid) {
        handle.execute("""
      DELETE FROM sound s USING withdrawn_sound w
      WHERE w.call_sid = ? AND s.call_sid = w.call_sid AND s.end_micros > w.start_micros AND s.start_micros < w.end_micros
      """, sid);
    }

    /** Both sides of all that was recorded. */
    public Optional<Span> whole(String sid) {
        return SqlRows.first(jdbi, Span.class, """
                SELECT call_sid, min(start_micros) AS start_micros, max(end_micros) AS end_micros, max(rate) AS rate, 2 AS channels
                FROM sound WHERE call_sid = ? GROUP BY call_sid
                """, sid);
    }

    /** The caller's message, without what went before it on the call or the silence after it. */
    public Optional<Span> voicemail(String sid) {
        return SqlRows.first(jdbi, Span.class, """
                SELECT call_sid, min(start_micros) AS start_micros, max(end_micros) AS end_micros, max(rate) AS rate, 1 AS channels
                FROM sound JOIN voicemail USING (call_sid)
                WHERE call_sid = ? AND side = 0 AND voiced AND end_micros > extract(epoch FROM left_at) * 1e6 GROUP BY call_sid
                """, sid);
    }

    /** @param range the request's {@code Range} header */
    public Response respond(Span span, @Nullable String range) {
        return ByteRange.respond(range, span.wavBytes(), "audio/wav", (bytes, out) -> write(span, bytes, out));
    }

    public void write(Span span, OutputStream out) throws IOException {
        write(span, new ByteRange(0, span.wavBytes()), out);
    }

    /** Part of the WAV file, a window at a time, so that a long call takes no more memory than a short one. */
    private void write(Span span, ByteRange wanted, OutputStream out) throws IOException {
        long frames = span.frames();
        int dataBytes = Math.toIntExact(2 * frames * span.channels());
        ByteBuffer header = ByteBuffer.wrap(Wav.of(new short[0], span.rate(), span.channels()))
                .order(ByteOrder.LITTLE_ENDIAN);
        writePart(
                header.putInt(RIFF_SIZE_AT, header.getInt(RIFF_SIZE_AT) + dataBytes)
                        .putInt(DATA_SIZE_AT, dataBytes)
                        .array(),
                0,
                wanted,
                out);
        int windowFrames = WINDOW_SECONDS * span.rate();
        for (long done = 0; done < frames; done += windowFrames) {
            long at = HEADER_BYTES + 2 * done * span.channels();
            if (at >= wanted.to() || at + 2L * windowFrames * span.channels() <= wanted.from()) {
                continue;
            }
            long from = span.startMicros() + done / span.rate() * MICROS;
            short[] window = new short[(int) Math.min(windowFrames, frames - done) * span.channels()];
            load(span, from, from + WINDOW_SECONDS * MICROS)
                    .forEach(segment -> segment.copyInto(window, span.channels(), from));
            writePart(Pcm.toBytes(window), at, wanted, out);
        }
    }

    /** @param at where the piece begins in the file */
    private static void writePart(byte[] piece, long at, ByteRange wanted, OutputStream out) throws IOException {
        long from = Math.max(0, wanted.from() - at);
        long to = Math.min(piece.length, wanted.to() - at);
        if (from < to) {
            out.write(piece, (int) from, (int) (to - from));
        }
    }

    private List<RecordedSegment> load(Span span, long from, long to) {
        return jdbi.withHandle(handle -> handle.select(
                        "SELECT * FROM sound WHERE call_sid = ? AND side < ? AND end_micros > ? AND start_micros < ? ORDER BY start_micros",
                        span.callSid(),
                        span.channels(),
                        from,
                        to)
                .map((row, context) -> {
                    short[] samples = Pcm.fromBytes(row.getBytes("pcm"));
                    int rate = row.getInt("rate");
                    return new RecordedSegment(
                            span.callSid(),
                            row.getInt("side"),
                            row.getLong("start_micros"),
                            span.rate(),
                            rate == span.rate() ? samples : Resampler.whole(samples, rate, span.rate()));
                })
                .list());
    }
}
