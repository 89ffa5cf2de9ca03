package org.openlines.bench.reply;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openlines.bench.Report;
import org.openlines.bench.reply.Scores.Score;

/** The scenarios, each with its target. A target that is set against the peer is judged only where both sides ran. */
final class Contest {
    /** A side that is this slow is given no more calls: it would only take long to show the same. */
    private static final double SWAMPED_MILLIS = 3_000;

    private final List<Side> sides;
    private final Callers callers;
    private final StandIns standIns;
    private final Report report;
    private final Scores scores;
    private final Path plot;
    private final List<Timeline> timelines = new ArrayList<>();

    /** @param sides Open Lines first, where there are two */
    Contest(List<Side> sides, Callers callers, StandIns standIns, Report report, Scores scores, Path plot) {
        this.sides = sides;
        this.callers = callers;
        this.standIns = standIns;
        this.report = report;
        this.scores = scores;
        this.plot = plot;
    }

    void local(List<Utterance> clips) throws IOException {
        System.out.println("Reply time with local Whisper and Piper");
        ratio(oneCall(Speech.LOCAL, clips), 0.35);
    }

    void hosted(List<Utterance> clips) throws IOException {
        System.out.println("Reply time with hosted speech");
        ratio(oneCall(Speech.HOSTED, clips), 0.65);
    }

    /** In turn with the agent, since the machine's speed drifts by more than the target allows. */
    void persona(Side persona, List<Utterance> clips) throws IOException {
        System.out.println("Reply time of a persona on air, with local speech");
        List<Double> medians = new ArrayList<>();
        for (var side : callers.alternate(List.of(sides.get(0), persona), Speech.LOCAL, clips)
                .entrySet()) {
            medians.add(scores.replies("persona", side.getKey(), side.getKey().name(), side.getValue())
                    .millis());
            report.note(
                    "",
                    Timeline.of(side.getKey(), Speech.LOCAL, side.getValue(), standIns)
                            .moments());
        }
        double longer = Double.isFinite(medians.get(0)) ? medians.get(1) - medians.get(0) : Double.NaN;
        report.atMost("  Longer than the agent", longer, 60, "ms");
    }

    /** With hosted speech, whose voice is an unbroken tone: a pause in a real voice could pass for a stop. */
    void cutIn(List<Utterance> clips) throws IOException {
        System.out.println("Time to stop when cut into");
        List<Double> medians = new ArrayList<>();
        for (var side : callers.cutIn(sides, Speech.HOSTED, clips).entrySet()) {
            medians.add(scores.times("cut in", side.getKey(), side.getKey().name(), side.getValue(), Turn::stopMillis));
        }
        ratio(medians, 0.75);
    }

    /** A call for each speaker, since a side may learn how its caller pauses. */
    void pauses(List<Utterance> clips) throws IOException {
        System.out.println("Long turns with pauses in them, with local speech");
        Map<Side, List<Turn>> turns = new LinkedHashMap<>();
        for (List<Utterance> ofSpeaker : clips.stream()
                .collect(Collectors.groupingBy(one -> one.clip().speaker(), TreeMap::new, Collectors.toList()))
                .values()) {
            callers.alternate(sides, Speech.LOCAL, ofSpeaker)
                    .forEach((side, more) -> turns.computeIfAbsent(side, any -> new ArrayList<>())
                            .addAll(more));
        }
        List<Long> talkedOver = new ArrayList<>();
        for (var side : turns.entrySet()) {
            talkedOver.add(scores.replies("pauses", side.getKey(), side.getKey().name(), side.getValue())
                    .talkedOver());
        }
        if (talkedOver.size() == 2) {
            report.atMost("  Turns talked over, against the peer's", talkedOver.get(0), talkedOver.get(1), "");
        }
    }

    /** Twice: with turns spread as those of strangers are, and with all ending at one moment, which is the worst case. */
    void four(List<Utterance> clips, List<Utterance> chorus, int turnsEach) throws IOException {
        System.out.println("Reply time of 4 calls at once, with local speech");
        callers.warm(sides, Speech.LOCAL);
        List<Double> medians = new ArrayList<>();
        List<Double> inChorus = new ArrayList<>();
        for (Side side : sides) {
            try (Crowd crowd = new Crowd(side, Speech.LOCAL, report, scores)) {
                medians.add(crowd.talk(4, clips, turnsEach).millis());
                inChorus.add(crowd.chorus(4, chorus).millis());
            }
        }
        ratio(medians, 0.3);
        ratio("  The same in chorus", inChorus, 0.3);
    }

    void many(List<Integer> counts, List<Utterance> clips, int turnsEach) throws IOException {
        System.out.println("Reply time of many calls at once, with hosted speech");
        callers.warm(sides, Speech.HOSTED);
        List<NavigableMap<Integer, Score>> ramps = new ArrayList<>();
        for (Side side : sides) {
            ramps.add(ramp(side, counts, clips, turnsEach));
        }
        if (ramps.size() == 2) {
            var ours = ramps.get(0).lastEntry();
            var theirs = ramps.get(1).firstEntry();
            report.atMost(
                    "  Open Lines at " + ours.getKey() + " calls, against the peer at " + theirs.getKey(),
                    ours.getValue().millis(),
                    Double.isFinite(theirs.getValue().millis())
                            ? theirs.getValue().millis()
                            : Double.NaN,
                    "ms");
        }
    }

    void many(Pool pool, List<Integer> counts, List<Utterance> clips, int turnsEach) throws IOException {
        System.out.println("The same with a process of the peer for each core");
        callers.warm(pool.members(), Speech.HOSTED);
        // One process has shown how the fewest calls go.
        ramp(pool, counts.subList(Math.min(1, counts.size() - 1), counts.size()), clips, turnsEach);
    }

    private NavigableMap<Integer, Score> ramp(Side side, List<Integer> counts, List<Utterance> clips, int turnsEach)
            throws IOException {
        NavigableMap<Integer, Score> ramp = new TreeMap<>();
        try (Crowd crowd = new Crowd(side, Speech.HOSTED, report, scores)) {
            for (int calls : counts) {
                if (side instanceof AgentSide
                        || ramp.isEmpty()
                        || ramp.lastEntry().getValue().millis() < SWAMPED_MILLIS) {
                    ramp.put(calls, crowd.talk(calls, clips, turnsEach));
                } else {
                    report.note("  " + side.name() + ", " + calls + " calls", "not tried: it fell behind with fewer");
                }
            }
            String name = "  " + side.name() + ", memory for each call";
            if (side instanceof AgentSide) {
                report.atMost(name, crowd.megabytesPerCall(), 5, "MB");
            } else {
                report.figure(name, crowd.megabytesPerCall(), "MB");
            }
        }
        return ramp;
    }

    private List<Double> oneCall(Speech speech, List<Utterance> clips) throws IOException {
        List<Double> medians = new ArrayList<>();
        for (var entry : callers.alternate(sides, speech, clips).entrySet()) {
            Side side = entry.getKey();
            medians.add(scores.replies(speech.name().toLowerCase(Locale.ROOT), side, side.name(), entry.getValue())
                    .millis());
            Timeline timeline = Timeline.of(side, speech, entry.getValue(), standIns);
            report.note("", timeline.moments());
            timelines.add(timeline);
        }
        Files.writeString(plot, Plot.svg(timelines));
        return medians;
    }

    private void ratio(List<Double> medians, double target) {
        ratio("  Ratio of the medians", medians, target);
    }

    /** A peer that never answered is a broken run, and no win. */
    private void ratio(String name, List<Double> medians, double target) {
        if (medians.size() == 2) {
            double ratio = Double.isFinite(medians.get(1)) ? medians.get(0) / medians.get(1) : Double.NaN;
            report.atMost(name, ratio, target, "");
        }
    }
}
