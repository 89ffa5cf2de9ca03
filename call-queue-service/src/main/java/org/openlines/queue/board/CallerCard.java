package org.openlines.queue.board;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** What the studio knows of who is calling. */
public final class CallerCard {
    public int serial;
    public @Nullable String name;
    public @Nullable String place;
    public @Nullable String topic;
    public @Nullable String notes;
    public @Nullable String pitch;
    public @Nullable Integer rank;
    public List<String> warnings = List.of();
    public @Nullable String personId;
    public int earlierCalls;
    /** The fields that a person at the console has typed, which no AI overwrites. */
    public Set<String> typed = new LinkedHashSet<>();

    /** A name that somebody typed, the caller included. An AI's guess at it never replaces it. */
    public void typeName(@Nullable String given) {
        name = given;
        if (given != null) {
            typed.add("name");
        }
    }

    public String shownName() {
        return name == null ? "Caller #" + serial : name;
    }

    public Line.Card shown() {
        return new Line.Card(
                shownName(), name != null, place, topic, notes, pitch, rank, warnings, personId, earlierCalls);
    }
}
