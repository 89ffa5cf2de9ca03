package org.openlines.queue.call;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Line;

/** What the studio knows of who is calling. Its fields are stored under their names, inside {@link StoredCall}. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
public final class CallerCard {
    private static final String NAME = "name";
    private static final String PLACE = "place";
    private static final String TOPIC = "topic";

    private int serial;
    private @Nullable String name;
    private @Nullable String place;
    private @Nullable String topic;
    private @Nullable String notes;
    private @Nullable String pitch;
    private @Nullable Integer rank;
    private List<String> warnings = List.of();
    private @Nullable String personId;
    private int earlierCalls;

    /** The fields that a person has typed, which no AI overwrites. */
    private Set<String> typed = new LinkedHashSet<>();

    CallerCard() {}

    public void copyFrom(CallerCard other) {
        serial = other.serial;
        name = other.name;
        place = other.place;
        topic = other.topic;
        notes = other.notes;
        pitch = other.pitch;
        rank = other.rank;
        warnings = other.warnings;
        personId = other.personId;
        earlierCalls = other.earlierCalls;
        typed = new LinkedHashSet<>(other.typed);
    }

    /** Gives the caller the number in {@code Caller #3}. */
    public void assignSerial(int number) {
        serial = number;
    }

    /** A name that came with the call, typed by the caller or by whoever invited or dialled them. */
    public void typeName(@Nullable String given) {
        if (given != null) {
            rename(given);
        }
    }

    /** A name that the studio itself knows the party by. It replaces any other. */
    public void label(String known) {
        name = known;
    }

    /** A change made at the console. A name that is cleared this way stays clear. */
    public void rename(@Nullable String given) {
        name = given;
        typed.add(NAME);
    }

    /** A change made at the console. A place or topic counts as typed once it has changed. */
    public void editDetails(@Nullable String newPlace, @Nullable String newTopic, @Nullable String newNotes) {
        if (!Objects.equals(newPlace, place)) {
            typed.add(PLACE);
        }
        if (!Objects.equals(newTopic, topic)) {
            typed.add(TOPIC);
        }
        place = newPlace;
        topic = newTopic;
        notes = newNotes;
    }

    /** Like the other suggestions, it is ignored if it is null or a person has typed that field. */
    public void suggestName(@Nullable String suggested) {
        if (suggested != null && !nameTyped()) {
            name = suggested;
        }
    }

    public void suggestPlace(@Nullable String suggested) {
        if (suggested != null && !typed.contains(PLACE)) {
            place = suggested;
        }
    }

    public void suggestTopic(@Nullable String suggested) {
        if (suggested != null && !typed.contains(TOPIC)) {
            topic = suggested;
        }
    }

    /** The screener's assessment. What is null stays as it was. */
    public void assess(@Nullable String newPitch, @Nullable Integer newRank, @Nullable List<String> newWarnings) {
        pitch = newPitch == null ? pitch : newPitch;
        rank = newRank == null ? rank : newRank;
        warnings = newWarnings == null ? warnings : newWarnings;
    }

    /** Fills gaps from earlier calls. A name that was typed then also replaces one that an AI has heard now. */
    public void recognise(KnownCaller known) {
        personId = known.personId();
        earlierCalls = known.earlierCalls();
        if (!nameTyped()) {
            if (known.nameTyped()) {
                typeName(known.name());
            } else if (name == null) {
                name = known.name();
            }
        }
        place = place == null ? known.place() : place;
    }

    public int serial() {
        return serial;
    }

    public @Nullable String name() {
        return name;
    }

    public boolean nameTyped() {
        return typed.contains(NAME);
    }

    public @Nullable String place() {
        return place;
    }

    public @Nullable String topic() {
        return topic;
    }

    public @Nullable String notes() {
        return notes;
    }

    public @Nullable String personId() {
        return personId;
    }

    public String shownName() {
        return name == null ? "Caller #" + serial : name;
    }

    public Line.Card shown() {
        return new Line.Card(
                shownName(), name != null, place, topic, notes, pitch, rank, warnings, personId, earlierCalls);
    }
}
