package org.openlines.agent.onair.summaries;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.openlines.agent.common.conversation.ConversationText;
import org.openlines.contracts.Legs;
import org.openlines.contracts.ShowMarks;
import org.openlines.contracts.ShowTranscript;
import org.openlines.contracts.Turn;

/**
 * What the audience has heard: the latest turns, and this show's ended calls. On-air prompts are made from nothing else.
 * Turns are held whole and read through the show's marks, so it does not matter which of the two came first. Confined to
 * the loop.
 */
public final class AiredShowLog {
    public static final int MOST_TURNS = 1_000;
    private static final int MOST_CALLS = 2_000;
    private static final int LONGEST_TURN = 1_500;
    private static final int MOST_SHOWS = 20;

    /** A turn that the transcript lacks after this long was erased. */
    private static final Duration STORED_WITHIN = Duration.ofSeconds(30);

    private final Map<String, Turn> turns = new LinkedHashMap<>();
    private final Map<String, AiredCall> calls = new LinkedHashMap<>();
    private final Map<String, ShowMarks> marksByShow = new LinkedHashMap<>();
    private String showId = "";

    /** As a model reads it: {@code Dave (caller): Hello}. */
    public static String line(Turn turn) {
        int colon = turn.role().indexOf(':');
        String who = colon < 0
                ? Legs.hostName(turn.leg())
                : ConversationText.line(turn.role().substring(colon + 1).replace(':', ' '), 40) + " (caller)";
        return who + ": " + ConversationText.line(turn.text(), LONGEST_TURN);
    }

    public String showId() {
        return showId;
    }

    /** Earlier shows' calls stay until newer ones need the room, since their summaries may still be in the making. */
    public void beginShow(String id) {
        showId = id;
    }

    public void add(Turn turn) {
        if (turn.showId() != null && !turn.text().isBlank()) {
            put(turns, turn.id(), turn, MOST_TURNS);
        }
    }

    /** Takes the stored turns, with their corrections, in place of its own, and keeps those that are still on their way. */
    public void restore(ShowTranscript stored, Instant askedAt) {
        Map<String, Turn> all = new LinkedHashMap<>();
        turns.values().stream()
                .filter(turn ->
                        !stored.settled() || turn.end().plus(STORED_WITHIN).isAfter(askedAt))
                .forEach(turn -> all.put(turn.id(), turn));
        stored.turns().forEach(turn -> all.put(turn.id(), turn));
        turns.clear();
        all.values().stream().sorted(Comparator.comparing(Turn::start)).forEach(this::add);
    }

    /** Adds marks, and returns those that are new. */
    public ShowMarks mark(ShowMarks more) {
        ShowMarks before = marksOf(more.showId());
        ShowMarks after = before.plus(more.marks());
        marksByShow.remove(more.showId());
        put(marksByShow, more.showId(), after, MOST_SHOWS);
        if (marksByShow.containsKey(showId)) {
            // The current show's are the last to go.
            marksByShow.put(showId, marksByShow.remove(showId));
        }
        return new ShowMarks(
                more.showId(),
                after.marks().stream()
                        .filter(mark -> !before.marks().contains(mark))
                        .toList());
    }

    public ShowMarks marksOf(String id) {
        return marksByShow.getOrDefault(id, ShowMarks.none(id));
    }

    /** The turn less what was not aired; empty if nothing is left. A typed turn is meant for the persona, and stays whole. */
    public Optional<Turn> asHeard(Turn turn) {
        if (turn.showId() == null) {
            return Optional.empty();
        }
        String text = turn.source() == Turn.Source.TYPED
                ? turn.text()
                : marksOf(turn.showId()).publicText(turn);
        return text.isEmpty() ? Optional.empty() : Optional.of(turn.withText(text));
    }

    /** This show's turns that ended after a time, oldest first. */
    public List<Turn> since(Instant from) {
        return turns.values().stream()
                .filter(turn -> showId.equals(turn.showId()) && turn.end().isAfter(from))
                .flatMap(turn -> asHeard(turn).stream())
                .toList();
    }

    /** Everything that the audience heard while the caller was on. */
    public List<Turn> during(AiredCall call) {
        return SummaryMaterial.of(call, turns.values(), marksOf(call.showId())).turns();
    }

    /** The calls that any of these marks lies on. */
    public List<AiredCall> callsUnder(ShowMarks marks) {
        return callsOf(marks.showId()).stream()
                .filter(call ->
                        SummaryMaterial.of(call, turns.values(), marks).basis().marks() > 0
                                || call.isOutdatedBy(marksOf(call.showId())))
                .toList();
    }

    public void put(AiredCall call) {
        put(calls, call.id(), call, MOST_CALLS);
    }

    /** Without its summary while that is outdated by a mark. */
    public Optional<AiredCall> call(String id) {
        return Optional.ofNullable(calls.get(id)).map(this::safe);
    }

    /** This show's, oldest first, as {@link #call} gives them. */
    public List<AiredCall> calls() {
        return callsOf(showId).stream().map(this::safe).toList();
    }

    /** With their summaries as stored, even if outdated. */
    List<AiredCall> callsOf(String id) {
        return calls.values().stream().filter(call -> call.showId().equals(id)).toList();
    }

    private AiredCall safe(AiredCall call) {
        return call.isOutdatedBy(marksOf(call.showId())) ? call.withoutSummary() : call;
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
