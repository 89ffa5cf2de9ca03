package org.openlines.queue.board;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openlines.contracts.Json;

/**
 * One replica's copy of the documents in Redis: the rules, the tally and every call, with the calls sorted into
 * {@link Group}s. Not thread-safe.
 */
public final class Board {
    public static final String RULES = "rules";
    static final String TALLY = "tally";
    static final String CALL = "call/";

    private final Map<String, String> documents = new HashMap<>();
    private final Map<String, Call> calls = new HashMap<>();
    private final Map<Group, NavigableSet<Group.Rank>> groups = new EnumMap<>(Group.class);
    private final Map<String, Map<Group, Group.Rank>> ranks = new HashMap<>();
    private Rules rules = new Rules();
    private Tally tally = new Tally();

    public Rules rules() {
        return rules;
    }

    Tally tally() {
        return tally;
    }

    public Optional<Call> find(String sid) {
        return Optional.ofNullable(calls.get(sid));
    }

    public Collection<Call> everyCall() {
        return calls.values();
    }

    public int size(Group group) {
        return members(group).size();
    }

    public Stream<Call> in(Group group) {
        return members(group).stream().map(rank -> Objects.requireNonNull(calls.get(rank.sid())));
    }

    public Stream<Call> lastFirst(Group group) {
        return members(group).descendingSet().stream().map(rank -> Objects.requireNonNull(calls.get(rank.sid())));
    }

    /** As committed. */
    public Map<String, String> documents() {
        return Map.copyOf(documents);
    }

    /** Takes a committed document in, or with null its removal. */
    public void load(String key, @Nullable String json) {
        committed(key, json);
        if (key.equals(RULES)) {
            rules = json == null ? new Rules() : Json.read(json, Rules.class);
        } else if (key.equals(TALLY)) {
            tally = json == null ? new Tally() : Json.read(json, Tally.class);
        } else if (key.startsWith(CALL)) {
            put(key.substring(CALL.length()), json == null ? null : Json.read(json, Call.class));
        }
    }

    void committed(String key, @Nullable String json) {
        if (json == null) {
            documents.remove(key);
        } else {
            documents.put(key, json);
        }
    }

    @Nullable
    String document(String key) {
        return documents.get(key);
    }

    void put(String sid, @Nullable Call call) {
        if (call == null) {
            calls.remove(sid);
        } else {
            calls.put(sid, call);
        }
        sort(sid);
    }

    /** Moves a call to the groups and places that its fields now give it. */
    void sort(String sid) {
        Map<Group, Group.Rank> now = new EnumMap<>(Group.class);
        Call call = calls.get(sid);
        for (Group group : Group.values()) {
            if (call != null && group.holds(call)) {
                now.put(group, group.rank(call));
            }
        }
        Map<Group, Group.Rank> before = call == null ? ranks.remove(sid) : ranks.put(sid, now);
        if (!now.equals(before)) {
            if (before != null) {
                before.forEach((group, rank) -> members(group).remove(rank));
            }
            now.forEach((group, rank) -> members(group).add(rank));
        }
    }

    private NavigableSet<Group.Rank> members(Group group) {
        return groups.computeIfAbsent(group, unused -> new TreeSet<>(Group.Rank.ORDER));
    }
}
