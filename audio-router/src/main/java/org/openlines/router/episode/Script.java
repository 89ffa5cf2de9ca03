package org.openlines.router.episode;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;

/** What the other services know of a show, in the shapes that they answer with. */
public final class Script {
    private Script() {}

    public record Turns(List<Spoken> turns) {}

    /** @param start like {@code end}, seconds from the start of the show */
    public record Spoken(
            String role,
            String text,
            double start,
            double end,
            @Nullable String leg) {
        private static final String AI = Turn.aiCaller("");

        String speaker() {
            int colon = role.indexOf(':');
            if (colon >= 0) {
                return role.substring(colon + 1) + (isAi() ? " (AI)" : "");
            }
            return Legs.hostName(leg == null ? Legs.HOST : leg);
        }

        boolean isAi() {
            return role.startsWith(AI);
        }
    }

    public record Calls(List<Call> calls) {}

    public record Call(
            String callSid,
            String name,
            @Nullable String place,
            @Nullable String topic,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil) {}

    public record Summaries(List<Summary> calls) {}

    public record Summary(
            String leg, @Nullable String summary, @Nullable Instant endedAt) {}
}
