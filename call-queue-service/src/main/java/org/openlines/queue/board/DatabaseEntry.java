package org.openlines.queue.board;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** Something for PostgreSQL. It is written to Redis with the change that caused it, and waits there during an outage. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "entry")
@JsonSubTypes({
    @JsonSubTypes.Type(DatabaseEntry.CallOver.class),
    @JsonSubTypes.Type(DatabaseEntry.RulesSaved.class),
    @JsonSubTypes.Type(DatabaseEntry.VoicemailLeft.class),
    @JsonSubTypes.Type(DatabaseEntry.VoicemailWords.class),
    @JsonSubTypes.Type(DatabaseEntry.VoicemailWithdrawn.class),
    @JsonSubTypes.Type(DatabaseEntry.Renamed.class),
    @JsonSubTypes.Type(DatabaseEntry.TextChoice.class),
    @JsonSubTypes.Type(DatabaseEntry.Apology.class),
    @JsonSubTypes.Type(DatabaseEntry.Audit.class)
})
public sealed interface DatabaseEntry {
    /** The call's part in one show, or its whole life off air. */
    record CallOver(
            Line line,
            @Nullable String number,
            @Nullable Instant airedFrom,
            @Nullable Instant airedUntil,
            Instant at,
            boolean nameTyped,
            @Nullable String briefedOn)
            implements DatabaseEntry {}

    record RulesSaved(LineRules rules) implements DatabaseEntry {}

    record VoicemailLeft(String callSid, Instant at) implements DatabaseEntry {}

    record VoicemailWords(String callSid, String turnId, Instant at, String text) implements DatabaseEntry {}

    record VoicemailWithdrawn(String callSid, Instant from, Instant until) implements DatabaseEntry {}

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
            @Nullable String after) implements DatabaseEntry {}

    record TextChoice(String digest, boolean optedOut) implements DatabaseEntry {}

    record Apology(String number, String showId, String text, Instant at) implements DatabaseEntry {}

    record Audit(String id, Instant at, String actor, String action, String detail) implements DatabaseEntry {}
}
