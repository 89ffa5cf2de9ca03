package org.openlines.transcription.transcripts;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.openlines.contracts.RouterState;
import org.openlines.contracts.ShowMarks;
import org.openlines.messaging.StateView;
import org.openlines.service.Requester;

/** What each role may read of the stored turns: a host all of them, marked, and the others what is public. */
public final class TranscriptView {
    public enum Reader {
        HOST,
        /** Hears the studio ahead of the delay, and so reads a turn at once. */
        PRODUCER,
        /** Reads a turn only once it can no longer be dumped. */
        VIEWER;

        static Reader of(Requester requester) {
            return requester.isHost() ? HOST : requester.isViewer() ? VIEWER : PRODUCER;
        }
    }

    private final TurnRepository transcripts;
    private final ShowMarksCache marks;
    private final StateView state;
    private final InstantSource clock;

    public TranscriptView(TurnRepository transcripts, ShowMarksCache marks, StateView state, InstantSource clock) {
        this.transcripts = transcripts;
        this.marks = marks;
        this.state = state;
        this.clock = clock;
    }

    List<StoredTurn> ofShow(String showId, int last, Reader reader) {
        List<TurnRow> rows = transcripts.ofShow(showId, Instant.EPOCH, last);
        if (rows.isEmpty() || reader == Reader.HOST) {
            return whole(rows);
        }
        Instant until = readableUntil(reader);
        ShowMarks known = marks.of(showId);
        return rows.stream()
                .filter(row -> !row.turn().end().isAfter(until))
                .flatMap(row -> StoredTurn.publicPart(row, known).stream())
                .toList();
    }

    List<StoredTurn> search(String query, boolean offAirToo, int limit, int offset, Reader reader) {
        if (reader == Reader.HOST) {
            return whole(transcripts.search(query, offAirToo, limit, offset));
        }
        Instant until = readableUntil(reader);
        return transcripts.searchPublic(query, marks.storeAll(), until, limit, offset).stream()
                .map(row -> StoredTurn.whole(
                        row, ShowMarks.none(Objects.requireNonNull(row.turn().showId()))))
                .toList();
    }

    /** For a host. */
    public List<StoredTurn> whole(List<TurnRow> rows) {
        Map<String, Optional<ShowMarks>> byShow = new HashMap<>();
        return rows.stream()
                .map(row -> StoredTurn.whole(
                        row,
                        row.turn().showId() == null
                                ? null
                                : byShow.computeIfAbsent(
                                                row.turn().showId(), id -> Optional.ofNullable(marks.ifKnown(id)))
                                        .orElse(null)))
                .toList();
    }

    /** The mixer's timeline may run a little ahead of the clock, so with no delay there is no limit. */
    private Instant readableUntil(Reader reader) {
        Duration reach = state.get("delay", RouterState.Delay.class)
                .map(RouterState.Delay::reach)
                .orElse(Duration.ZERO);
        return reader == Reader.VIEWER && !reach.isZero()
                ? clock.instant().minus(reach)
                : clock.instant().plus(Duration.ofDays(1));
    }
}
