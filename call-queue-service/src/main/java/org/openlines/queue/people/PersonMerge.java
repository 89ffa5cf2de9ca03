package org.openlines.queue.people;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openlines.queue.board.DatabaseEntry;
import org.openlines.queue.numbers.PhoneNumbers;
import org.openlines.queue.web.TextLimits;

/**
 * Adds a person whose number may be known already. Empty fields are filled, new notes go under the old ones, and a name
 * or place that differs is kept and reported, unless the host has chosen to overwrite it.
 */
public final class PersonMerge {
    /** @param row of the imported file */
    public record Conflict(@Nullable Integer row, String field, String kept, String given) {}

    /**
     * @param known whether the number was there already
     * @param rename what is left to do for the person's calls, if their name has changed
     */
    record Outcome(String id, boolean known, List<Conflict> conflicts, DatabaseEntry.@Nullable Renamed rename) {}

    private record Stored(
            String id,
            @Nullable String name,
            @Nullable String place,
            @Nullable String notes,
            boolean fresh) {}

    private final @Nullable Integer row;
    private final boolean overwrite;
    private final List<Conflict> conflicts = new ArrayList<>();

    private PersonMerge(@Nullable Integer row, boolean overwrite) {
        this.row = row;
        this.overwrite = overwrite;
    }

    static Outcome add(
            Handle handle, String phone, PeopleResource.Details given, @Nullable Integer row, boolean overwrite) {
        // The upsert locks the row, and xmax tells a new one from one that was there.
        Stored stored = handle.select("""
                INSERT INTO people (phone, region) VALUES (?, ?) ON CONFLICT (phone) DO UPDATE SET touched_at = now()
                RETURNING id, name, place, notes, xmax = 0 AS fresh
                """, phone, PhoneNumbers.country(phone))
                .map((found, context) -> new Stored(
                        found.getString("id"),
                        found.getString("name"),
                        found.getString("place"),
                        found.getString("notes"),
                        found.getBoolean("fresh")))
                .one();
        PersonMerge merge = new PersonMerge(row, overwrite);
        String name = merge.one("name", stored.name(), given.name());
        handle.createUpdate(
                        "UPDATE people SET name = ?, name_typed = name_typed OR ?, place = ?, notes = ?, added_by_hand = true WHERE id = ?")
                .bind(0, name)
                .bind(1, name != null && name.equals(given.name()))
                .bind(2, merge.one("place", stored.place(), given.place()))
                .bind(3, merge.notes(stored.notes(), given.notes()))
                .bind(4, stored.id())
                .execute();
        boolean renamed = !stored.fresh() && !Objects.equals(name, stored.name());
        return new Outcome(
                stored.id(),
                !stored.fresh(),
                merge.conflicts,
                renamed ? new DatabaseEntry.Renamed(null, phone, stored.name(), name) : null);
    }

    private @Nullable String one(String field, @Nullable String stored, @Nullable String given) {
        if (stored == null || given == null || stored.equals(given) || overwrite) {
            return given == null ? stored : given;
        }
        conflicts.add(new Conflict(row, field, stored, given));
        return stored;
    }

    /** Notes are never overwritten. Where both do not fit, the new ones are reported. */
    private @Nullable String notes(@Nullable String stored, @Nullable String given) {
        if (stored == null || given == null || given.contains(stored)) {
            return given == null ? stored : given;
        }
        if (stored.contains(given)) {
            return stored;
        }
        if (stored.length() + 1 + given.length() <= TextLimits.NOTES) {
            return stored + "\n" + given;
        }
        conflicts.add(new Conflict(row, "notes", stored, given));
        return stored;
    }
}
