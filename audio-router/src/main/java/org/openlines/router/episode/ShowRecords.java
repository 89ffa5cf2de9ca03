package org.openlines.router.episode;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Show;

/** What the other services know of a show, in the shapes that they answer with. */
public final class ShowRecords {
    private ShowRecords() {}

    /** @param endedAt absent while it is running */
    public record LoggedShow(
            String id,
            String name,
            Instant startedAt,
            @Nullable Instant endedAt) {
        Show show() {
            return new Show(id, name, startedAt);
        }
    }

    public record Calls(List<Call> calls) {}

    /** @param name absent where it was emptied or has expired */
    public record Call(
            String callSid,
            @Nullable String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil) {}

    public record Summaries(List<Summary> calls) {}

    public record Summary(
            String leg, @Nullable String summary, @Nullable Instant endedAt) {}
}
