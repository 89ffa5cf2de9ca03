package org.openlines.transcription.transcripts;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.ShowMarks;
import org.openlines.messaging.StateView;
import org.openlines.messaging.Unavailable;

/**
 * Every show's {@link ShowMarks}: the current show's from {@code studio.state}, and an earlier one's from the router
 * until they are final, and then from PostgreSQL. Marks that cannot be had are an {@link Unavailable}, never "none".
 */
public final class ShowMarksCache {
    /** The end of a show is still in the delay, and being checked for the bleep, when the next begins. */
    private static final Duration LATE_MARKS = Duration.ofMinutes(2);

    private final Jdbi jdbi;
    private final StateView state;
    private final Function<String, ShowMarks> router;
    private final InstantSource clock;

    public ShowMarksCache(Jdbi jdbi, StateView state, Function<String, ShowMarks> router, InstantSource clock) {
        this.jdbi = jdbi;
        this.state = state;
        this.router = router;
        this.clock = clock;
    }

    ShowMarks of(String showId) {
        return current(showId).or(() -> finalMarks(showId)).orElseGet(() -> fetch(showId));
    }

    /** For a host, who may read every word anyway. */
    @Nullable
    ShowMarks ifKnown(@Nullable String showId) {
        try {
            return showId == null ? null : of(showId);
        } catch (Unavailable e) {
            return null;
        }
    }

    /** Also with a mark that is still on its way through Kafka, where the router answers. */
    ShowMarks latest(String showId) {
        try {
            return finalMarks(showId).orElseGet(() -> fetch(showId));
        } catch (Unavailable e) {
            return current(showId).orElseThrow(() -> e);
        }
    }

    /** Brings the table up to date for a search. Returns the shows for which that could not be done. */
    List<String> storeAll() {
        List<String> unknown = new ArrayList<>();
        List<String> open = jdbi.withHandle(handle -> handle.select(
                        "SELECT DISTINCT show_id FROM turns WHERE show_id IS NOT NULL EXCEPT SELECT show_id FROM final_marks")
                .mapTo(String.class)
                .list());
        for (String showId : open) {
            Optional<ShowMarks> current = current(showId);
            try {
                if (current.isPresent()) {
                    store(current.get(), false);
                } else if (unknown.isEmpty()) {
                    store(router.apply(showId), isOver(showId));
                } else {
                    unknown.add(showId);
                }
            } catch (Unavailable e) {
                unknown.add(showId);
            }
        }
        return unknown;
    }

    private Optional<ShowMarks> current(String showId) {
        boolean running = state.show().filter(show -> show.id().equals(showId)).isPresent();
        return state.get(ShowMarks.KEY, ShowMarks.class)
                .filter(marks -> running && marks.showId().equals(showId));
    }

    private ShowMarks fetch(String showId) {
        boolean over = isOver(showId);
        ShowMarks marks = router.apply(showId);
        if (over) {
            store(marks, true);
        }
        return marks;
    }

    private boolean isOver(String showId) {
        return state.show()
                .filter(show -> !show.id().equals(showId)
                        && show.startedAt().plus(LATE_MARKS).isBefore(clock.instant()))
                .isPresent();
    }

    private Optional<ShowMarks> finalMarks(String showId) {
        return jdbi.withHandle(handle -> {
            if (!handle.select("SELECT EXISTS (SELECT FROM final_marks WHERE show_id = ?)", showId)
                    .mapTo(Boolean.class)
                    .one()) {
                return Optional.empty();
            }
            return Optional.of(ShowMarks.none(showId)
                    .plus(handle.select("SELECT * FROM marks WHERE show_id = ?", showId)
                            .map((row, context) -> new ShowMarks.Mark(
                                    ShowMarks.MarkKind.valueOf(row.getString("kind")),
                                    row.getString("leg").isEmpty() ? null : row.getString("leg"),
                                    row.getTimestamp("started_at").toInstant(),
                                    row.getTimestamp("ended_at") == null
                                            ? null
                                            : row.getTimestamp("ended_at").toInstant()))
                            .list()));
        });
    }

    /** Nothing is stored for a show that has no turn, so asking about made-up ids leaves no rows. */
    private void store(ShowMarks marks, boolean over) {
        jdbi.useTransaction(handle -> {
            if (!handle.select("SELECT EXISTS (SELECT FROM turns WHERE show_id = ?)", marks.showId())
                    .mapTo(Boolean.class)
                    .one()) {
                return;
            }
            for (ShowMarks.Mark mark : marks.marks()) {
                handle.createUpdate("""
                        INSERT INTO marks VALUES (?, ?, ?, ?, ?) ON CONFLICT (show_id, started_at, kind, leg)
                        DO UPDATE SET ended_at = excluded.ended_at WHERE excluded.ended_at > coalesce(marks.ended_at, '-infinity')""")
                        .bind(0, marks.showId())
                        .bind(1, mark.kind().name())
                        .bind(2, Objects.requireNonNullElse(mark.leg(), ""))
                        .bind(3, mark.start())
                        .bindByType(4, mark.end(), Instant.class)
                        .execute();
            }
            if (over) {
                handle.execute("INSERT INTO final_marks VALUES (?) ON CONFLICT DO NOTHING", marks.showId());
            }
        });
    }
}
