package org.openlines.bench.reply;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.openlines.bench.Report;
import org.openlines.bench.Usage;
import org.openlines.simulator.Wait;

/** Calls to one side that stay open while more are added. */
final class Crowd implements AutoCloseable {
    /** Calls that a side has not accepted by then count as unanswered. */
    private static final Duration LONGEST_DIALLING = Duration.ofSeconds(30);

    private final Side side;
    private final Speech speech;
    private final Report report;
    private final Scores scores;
    private final double megabytesBefore;
    private final List<Line> lines = new ArrayList<>();

    Crowd(Side side, Speech speech, Report report, Scores scores) {
        this.side = side;
        this.speech = speech;
        this.report = report;
        this.scores = scores;
        megabytesBefore = side.usage().megabytes();
    }

    /** Grows to this many calls, and has them all talk. */
    Scores.Score talk(int calls, List<Utterance> clips, int turnsEach) throws IOException {
        dial(calls);
        long began = System.nanoTime();
        Duration sideBefore = side.usage().processorTime();
        Duration ownBefore = Usage.ownProcessorTime();
        List<Turn> turns = Callers.atOnce(lines, calls, clips, turnsEach);
        double elapsed = (double) (System.nanoTime() - began);
        double sideCores = side.usage().processorTime().minus(sideBefore).toNanos() / elapsed;
        double ownCores = Usage.ownProcessorTime().minus(ownBefore).toNanos() / elapsed;
        if (speech == Speech.LOCAL) {
            // The ends of the last turns may still be waiting for Whisper.
            lines.forEach(Line::listen);
        }
        String scenario = calls + " calls, " + speech.name().toLowerCase(Locale.ROOT);
        Scores.Score score = scores.replies(scenario, side, side.name() + ", " + calls + " calls", turns);
        report.note(
                "",
                String.format(
                        Locale.ROOT,
                        "%d calls open, %.2f cores and %,.0f MB; the simulator %.2f cores",
                        lines.size(),
                        sideCores,
                        side.usage().megabytes(),
                        ownCores));
        return score;
    }

    /** Has the calls that are open say each of these clips together. */
    Scores.Score chorus(int calls, List<Utterance> clips) throws IOException {
        List<Turn> turns = Callers.inChorus(lines, calls, clips);
        lines.forEach(Line::listen);
        return scores.replies(calls + " calls in chorus", side, side.name() + ", " + calls + " calls in chorus", turns);
    }

    /** What the side's processes have grown by since they had no calls, for each call that is open now. */
    double megabytesPerCall() {
        return (side.usage().megabytes() - megabytesBefore) / lines.size();
    }

    @Override
    public void close() {
        lines.forEach(Line::hangUp);
    }

    private void dial(int calls) {
        long deadline = System.nanoTime() + LONGEST_DIALLING.toNanos();
        try {
            while (lines.size() < calls && System.nanoTime() < deadline) {
                lines.add(side.dial(speech, lines.size()));
            }
        } catch (Wait.TimedOut | IllegalStateException e) {
            report.note("  " + side.name(), "did not take call " + (lines.size() + 1) + ": " + e.getMessage());
        }
    }
}
