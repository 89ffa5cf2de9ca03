package org.openlines.bench.reply;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.openlines.simulator.Wait;

/** The ways in which callers talk to the sides. */
final class Callers {
    private static final Duration HANDOVER = Duration.ofMillis(300);

    /** About one turn and its reply: callers who talk at once are spread evenly over it. */
    private static final Duration ROUND = Duration.ofSeconds(7);

    private static final Duration GLANCE = Duration.ofSeconds(1);
    private static final int MOST_GLANCES = 15;
    private static final double BUSY_CORES = 0.6;

    private final List<Utterance> warmUp;
    private final Set<Map.Entry<Side, Speech>> warm = new HashSet<>();

    /** @param warmUp said to each side, and not counted, before its first turn with each kind of speech */
    Callers(List<Utterance> warmUp) {
        this.warmUp = warmUp;
    }

    /** One call to each side; each clip is said to one side and then to the other. */
    Map<Side, List<Turn>> alternate(List<Side> sides, Speech speech, List<Utterance> clips) {
        Map<Side, Line> lines = open(sides, speech);
        Map<Side, List<Turn>> turns = new LinkedHashMap<>();
        for (int i = 0; i < clips.size(); i++) {
            for (Map.Entry<Side, Line> entry : lines.entrySet()) {
                entry.getValue().listen();
                turns.computeIfAbsent(entry.getKey(), side -> new ArrayList<>())
                        .add(entry.getValue().say(clips.get(i), Wording.form(i)));
                // The side may still be transcribing the end of the turn, having answered only its start.
                do {
                    awaitRest(entry.getKey(), HANDOVER);
                } while (entry.getValue().awaitReply());
            }
        }
        lines.values().forEach(Line::hangUp);
        return turns;
    }

    /** As {@link #alternate}, but each clip is said into a long reply to the one before. */
    Map<Side, List<Turn>> cutIn(List<Side> sides, Speech speech, List<Utterance> clips) {
        Map<Side, Line> lines = open(sides, speech);
        lines.values().forEach(Line::listen);
        List<Line> all = List.copyOf(lines.values());
        together(all.size(), i -> all.get(i).say(clips.get(clips.size() - 1), Wording.LONG));
        Map<Side, List<Turn>> turns = new LinkedHashMap<>();
        for (Utterance clip : clips) {
            for (Map.Entry<Side, Line> entry : lines.entrySet()) {
                Wait.sleep(all.size() == 1 ? GLANCE : HANDOVER);
                turns.computeIfAbsent(entry.getKey(), side -> new ArrayList<>())
                        .add(entry.getValue().say(clip, Wording.LONG));
            }
        }
        all.forEach(Line::hangUp);
        return turns;
    }

    /** Warms these sides, where they are not yet, on calls of their own. */
    void warm(List<Side> sides, Speech speech) {
        List<Side> cold = sides.stream()
                .filter(side -> !warm.contains(Map.entry(side, speech)))
                .toList();
        open(cold, speech).values().forEach(Line::hangUp);
    }

    /**
     * Every line has this many turns, all at once, and each lets the reply finish.
     *
     * @param calls how many lines there should be; the turns of those that are missing count as unanswered
     */
    static List<Turn> atOnce(List<Line> lines, int calls, List<Utterance> clips, int turnsEach) {
        return together(calls, seat -> {
                    boolean live = seat < lines.size() && lines.get(seat).awaitGreeting();
                    Wait.sleep(ROUND.multipliedBy(seat).dividedBy(calls));
                    List<Turn> turns = new ArrayList<>();
                    for (int i = seat * turnsEach; i < (seat + 1) * turnsEach; i++) {
                        Utterance clip = clips.get(i % clips.size());
                        if (live) {
                            lines.get(seat).listen();
                        }
                        turns.add(live ? lines.get(seat).say(clip, Wording.form(i)) : Turn.lost(clip));
                    }
                    return turns;
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** As {@link #atOnce}, but every line says the same clip at the same moment, so all turns end together. */
    static List<Turn> inChorus(List<Line> lines, int calls, List<Utterance> clips) {
        List<Turn> turns = new ArrayList<>();
        for (int i = 0; i < clips.size(); i++) {
            Utterance clip = clips.get(i);
            String form = Wording.form(i);
            together(lines.size(), seat -> {
                lines.get(seat).listen();
                return seat;
            });
            turns.addAll(together(
                    calls, seat -> seat < lines.size() ? lines.get(seat).say(clip, form) : Turn.lost(clip)));
        }
        return turns;
    }

    private Map<Side, Line> open(List<Side> sides, Speech speech) {
        List<Line> lines = sides.stream().map(side -> side.dial(speech, 0)).toList();
        List<Boolean> cold =
                sides.stream().map(side -> warm.add(Map.entry(side, speech))).toList();
        together(sides.size(), i -> {
            Line line = lines.get(i);
            if (!line.awaitGreeting()) {
                throw new IllegalStateException(sides.get(i).name() + " did not greet its caller.");
            }
            for (Utterance clip : cold.get(i) ? warmUp : Collections.<Utterance>emptyList()) {
                line.listen();
                line.say(clip, Wording.form(0));
            }
            return line;
        });
        if (cold.contains(true)) {
            // A new studio voices its announcements and compiles its code.
            sides.forEach(side -> awaitRest(side, GLANCE));
        }
        Map<Side, Line> open = new LinkedHashMap<>();
        IntStream.range(0, sides.size()).forEach(i -> open.put(sides.get(i), lines.get(i)));
        return open;
    }

    /** Until the side has used little of the cores for this long, so that it does not slow the other. */
    private static void awaitRest(Side side, Duration glance) {
        Duration before = side.usage().processorTime();
        for (int i = 0; i < MOST_GLANCES; i++) {
            Wait.sleep(glance);
            Duration after = side.usage().processorTime();
            if (after.minus(before).toMillis() < BUSY_CORES * glance.toMillis()) {
                return;
            }
            before = after;
        }
    }

    private static <T> List<T> together(int count, IntFunction<T> task) {
        List<CompletableFuture<T>> running = IntStream.range(0, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> task.apply(i), work -> new Thread(work).start()))
                .toList();
        return running.stream().map(CompletableFuture::join).toList();
    }
}
