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
import org.openlines.contracts.Line;
import org.openlines.queue.call.Call;

/**
 * One replica's copy of the documents in Redis: the rules, the counters and every call, with the calls sorted into
 * {@link CallGroup}s. Not thread-safe.
 */
public final class CallBoard {
    public static final String RULES = "rules";
    static final String COUNTERS = "tally";
    static final String CALL = "call/";

    private final Map<String, String> documents = new HashMap<>();
    private final Map<String, Call> calls = new HashMap<>();
    private final Map<CallGroup, NavigableSet<CallGroup.Rank>> groups = new EnumMap<>(CallGroup.class);
    private final Map<String, Map<CallGroup, CallGroup.Rank>> ranks = new HashMap<>();
    private LineRules rules = new LineRules();
    private BoardCounters counters = new BoardCounters();

    public LineRules rules() {
        return rules;
    }

    BoardCounters counters() {
        return counters;
    }

    public Optional<Call> find(String sid) {
        return Optional.ofNullable(calls.get(sid));
    }

    public Line line(Call call) {
        return LineProjection.line(call, rules);
    }

    /** Empty unless the call is on the lines, live or just ended. */
    public Optional<Line> line(String sid) {
        return find(sid).filter(call -> call.state().isLine()).map(this::line);
    }

    public Collection<Call> everyCall() {
        return calls.values();
    }

    public int size(CallGroup group) {
        return members(group).size();
    }

    public Stream<Call> in(CallGroup group) {
        return members(group).stream().map(rank -> Objects.requireNonNull(calls.get(rank.sid())));
    }

    public Stream<Call> lastFirst(CallGroup group) {
        return members(group).descendingSet().stream().map(rank -> Objects.requireNonNull(calls.get(rank.sid())));
    }

    /** The JSON of every document, as committed. */
    public Map<String, String> documents() {
        return Map.copyOf(documents);
    }

    /** Applies a committed document; null removes it. */
    public void load(String key, @Nullable String json) {
        committed(key, json);
        if (key.equals(RULES)) {
            rules = json == null ? new LineRules() : Json.read(json, LineRules.class);
        } else if (key.equals(COUNTERS)) {
            counters = json == null ? new BoardCounters() : Json.read(json, BoardCounters.class);
        } else if (key.startsWith(CALL)) {
            put(key.substring(CALL.length()), json == null ? null : Call.fromJson(json));
        }
    }

    void committed(String key, @Nullable String json) {
        if (json == null) {
            documents.remove(key);
        } else {
            documents.put(key, json);
        }
    }

    public @Nullable String document(String key) {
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
        Map<CallGroup, CallGroup.Rank> now = new EnumMap<>(CallGroup.class);
        Call call = calls.get(sid);
        for (CallGroup group : CallGroup.values()) {
            if (call != null && group.holds(call)) {
                now.put(group, group.rank(call));
            }
        }
        Map<CallGroup, CallGroup.Rank> before = call == null ? ranks.remove(sid) : ranks.put(sid, now);
        if (!now.equals(before)) {
            if (before != null) {
                before.forEach((group, rank) -> members(group).remove(rank));
            }
            now.forEach((group, rank) -> members(group).add(rank));
        }
    }

    private NavigableSet<CallGroup.Rank> members(CallGroup group) {
        return groups.computeIfAbsent(group, unused -> new TreeSet<>(CallGroup.Rank.ORDER));
    }
}
