package org.openlines.agent.summaries;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.openlines.agent.conversation.Words;
import org.openlines.contracts.Legs;
import org.openlines.contracts.Turn;

/**
 * What the audience has heard: the latest turns, and this show's ended calls. On-air prompts are made from nothing
 * else, and it takes no turn that was not aired. Confined to the loop.
 */
public final class ShowLog {
    private static final int MOST_TURNS = 1_000;
    private static final int MOST_CALLS = 2_000;
    private static final int LONGEST_TURN = 1_500;

    private final Map<String, Turn> turns = new LinkedHashMap<>();
    private final Map<String, AiredCall> calls = new LinkedHashMap<>();
    private String showId = "";

    /** As a model reads it: {@code Dave (caller): Hello}. */
    public static String line(Turn turn) {
        int colon = turn.role().indexOf(':');
        String who = colon < 0
                ? Legs.hostName(turn.leg())
                : Words.line(turn.role().substring(colon + 1).replace(':', ' '), 40) + " (caller)";
        return who + ": " + Words.line(turn.text(), LONGEST_TURN);
    }

    public String showId() {
        return showId;
    }

    public void beginShow(String id) {
        showId = id;
        calls.values()
                .removeIf(call -> !call.showId().equals(id) && !call.summary().isEmpty());
    }

    public void add(Turn turn) {
        if (turn.showId() != null && !turn.text().isBlank()) {
            put(turns, turn.id(), turn, MOST_TURNS);
        }
    }

    /** Puts turns from before a restart in front of those that have come since. */
    public void restore(List<Turn> earlier) {
        List<Turn> later = List.copyOf(turns.values());
        turns.clear();
        earlier.stream()
                .filter(turn -> later.isEmpty()
                        || turn.start().isBefore(later.get(0).start().minusMillis(50)))
                .forEach(this::add);
        later.forEach(this::add);
    }

    /** This show's turns that ended after a time, oldest first. */
    public List<Turn> since(Instant from) {
        return turns.values().stream()
                .filter(turn -> showId.equals(turn.showId()) && turn.end().isAfter(from))
                .toList();
    }

    /** Everything that was said while the caller was on. */
    public List<Turn> during(AiredCall call) {
        Instant from = call.ai()
                ? call.startedAt()
                : turns.values().stream()
                        .filter(turn -> turn.leg().equals(call.leg()))
                        .map(Turn::start)
                        .filter(call.startedAt()::isAfter)
                        .findFirst()
                        .orElse(call.startedAt());
        return turns.values().stream()
                .filter(turn -> turn.end().isAfter(from) && turn.start().isBefore(call.endedAt()))
                .toList();
    }

    public void put(AiredCall call) {
        put(calls, call.id(), call, MOST_CALLS);
    }

    public Optional<AiredCall> call(String id) {
        return Optional.ofNullable(calls.get(id));
    }

    /** This show's, oldest first. */
    public List<AiredCall> calls() {
        return calls.values().stream()
                .filter(call -> call.showId().equals(showId))
                .toList();
    }

    public void forgetTurns(Predicate<Turn> which) {
        turns.values().removeIf(which);
    }

    public void forgetCalls(Predicate<AiredCall> which) {
        calls.values().removeIf(which);
    }

    private static <T> void put(Map<String, T> items, String id, T item, int most) {
        items.put(id, item);
        if (items.size() > most) {
            items.remove(items.keySet().iterator().next());
        }
    }
}
