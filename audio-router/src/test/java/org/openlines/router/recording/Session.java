package org.openlines.router.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.openlines.contracts.Show;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.Turn;
import org.openlines.router.Tones;
import org.openlines.router.mixer.AiredFrame;
import org.openlines.router.mixer.FrameSpan;
import org.openlines.router.mixer.Frames;

/** Records made-up shows. Times are seconds from the start. */
public final class Session implements AutoCloseable {
    public static final Show SHOW =
            new Show("show-1", "Q&A <Live> \"Zoë\"; =1\\", Instant.parse("2026-03-01T20:00:00Z"));

    public final RecordingArchive archive;
    RecordingWriter writer;

    public Session(Path folder) {
        archive = new RecordingArchive(folder);
        writer = new RecordingWriter(archive, SHOW);
    }

    public static long frame(double seconds) {
        return Frames.at(SHOW.startedAt()) + Frames.in(seconds);
    }

    public void air(double from, double to, Map<String, Integer> hertzByLeg) throws IOException {
        for (long frame = frame(from); frame < frame(to); frame++) {
            long now = frame;
            write(new AiredFrame(
                    frame,
                    hertzByLeg.entrySet().stream()
                            .map(leg -> Tones.part(leg.getKey(), leg.getValue(), now))
                            .toList()));
        }
    }

    public void write(AiredFrame frame) throws IOException {
        writer.write(frame);
    }

    public void dump(double from, double to) throws IOException {
        mark(ShowMarks.MarkKind.DUMP, null, from, to);
    }

    public void bleep(String leg, double from, double to) throws IOException {
        mark(ShowMarks.MarkKind.BLEEP, leg, from, to);
    }

    public ShowMarks marks() {
        return IndexMarks.read(SHOW.id(), index(), false);
    }

    public static Turn turn(String role, String text, double from, double to, String leg) {
        return new Turn(
                UUID.randomUUID().toString(),
                leg,
                role,
                text,
                Frames.time(frame(from)),
                Frames.time(frame(to)),
                SHOW.id());
    }

    private void mark(ShowMarks.MarkKind kind, String leg, double from, double to) throws IOException {
        ShowMarks.Mark mark = IndexMarks.mark(kind, leg, new FrameSpan(frame(from), frame(to)));
        archive.update(
                SHOW.id(),
                SHOW.startedAt(),
                index -> IndexMarks.write(
                        index, IndexMarks.read(SHOW.id(), index, true).plus(List.of(mark))));
    }

    public RecordingIndex index() {
        return archive.require(SHOW.id());
    }

    Path file(String name) {
        return archive.folder(SHOW.id()).resolve(name);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
