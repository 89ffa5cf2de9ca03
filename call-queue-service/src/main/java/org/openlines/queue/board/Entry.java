package org.openlines.queue.board;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** Something for PostgreSQL. It is written to Redis with the change that caused it, and waits there during an outage. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "entry")
@JsonSubTypes({
    @JsonSubTypes.Type(Entry.CallOver.class),
    @JsonSubTypes.Type(Entry.RulesSaved.class),
    @JsonSubTypes.Type(Entry.VoicemailLeft.class),
    @JsonSubTypes.Type(Entry.VoicemailWords.class),
    @JsonSubTypes.Type(Entry.VoicemailWithdrawn.class),
    @JsonSubTypes.Type(Entry.Renamed.class),
    @JsonSubTypes.Type(Entry.TextChoice.class),
    @JsonSubTypes.Type(Entry.Apology.class),
    @JsonSubTypes.Type(Entry.Audit.class)
})
public sealed interface Entry {
    /** The call's part in one show, or its whole life off air. */
    record CallOver(
            Line line,
            @Nullable String number,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil,
            Instant at,
            boolean nameTyped,
            @Nullable String briefedOn)
            implements Entry {}

    record RulesSaved(Rules rules) implements Entry {}

    record VoicemailLeft(String callSid, Instant at) implements Entry {}

    record VoicemailWords(String callSid, String turnId, Instant at, String text) implements Entry {}

    record VoicemailWithdrawn(String callSid, Instant from, Instant until) implements Entry {}

    /**
     * A person at the console has changed a name.
     *
     * @param callSid absent where they renamed the person, and not one call
     * @param number absent where it was withheld
     */
    record Renamed(
            @Nullable String callSid,
            @Nullable String number,
            @Nullable String before,
            @Nullable String after) implements Entry {}

    record TextChoice(String digest, boolean optedOut) implements Entry {}

    record Apology(String number, String showId, String text, Instant at) implements Entry {}

    record Audit(String id, Instant at, String actor, String action, String detail) implements Entry {}
}
