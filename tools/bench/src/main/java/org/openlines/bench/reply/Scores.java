package org.openlines.bench.reply;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openlines.bench.Report;
import org.openlines.bench.speech.WordErrors;

/** Prints what came of some turns, and adds each to a table on disk at once, so that a run that is cut keeps them. */
final class Scores {
    private static final String COLUMNS =
            "scenario\tside\tclip\tmeasured_ms\tmodel_asked_ms\trequests\tended_early\ttalked_over\ttold\n";

    /** @param millis the median, in which an unanswered turn counts as the slowest */
    record Score(double millis, double wordErrors, long early, long talkedOver) {}

    private final Report report;
    private final WordErrors errors;
    private final Path table;

    Scores(Report report, WordErrors errors, Path table) throws IOException {
        this.report = report;
        this.errors = errors;
        this.table = Files.writeString(table, COLUMNS);
    }

    Score replies(String scenario, Side side, String label, List<Turn> turns) throws IOException {
        Score score = new Score(
                times(scenario, side, label, turns, Turn::replyMillis),
                errors.percent(turns.stream()
                        .map(turn -> List.of(turn.utterance().clip().transcript(), turn.told()))
                        .toList()),
                turns.stream().filter(Turn::endedEarly).count(),
                turns.stream().filter(Turn::talkedOver).count());
        report.note(
                "",
                String.format(
                        Locale.ROOT,
                        "%d unanswered, %d ended early (%d talked over), word errors %.1f%%",
                        turns.stream()
                                .filter(turn -> Double.isInfinite(turn.replyMillis()))
                                .count(),
                        score.early(),
                        score.talkedOver(),
                        score.wordErrors()));
        return score;
    }

    /** Returns the median. */
    double times(String scenario, Side side, String label, List<Turn> turns, ToDoubleFunction<Turn> measure)
            throws IOException {
        List<String> rows =
                turns.stream().map(turn -> row(scenario, side, turn, measure)).toList();
        Files.write(table, rows, StandardOpenOption.APPEND);
        List<Double> millis = turns.stream().map(measure::applyAsDouble).toList();
        report.spread("  " + label, millis, "ms");
        return Report.quantile(millis, 0.5);
    }

    private static String row(String scenario, Side side, Turn turn, ToDoubleFunction<Turn> measure) {
        return String.format(
                Locale.ROOT,
                "%s\t%s\t%s\t%.0f\t%.0f\t%d\t%b\t%b\t%s",
                scenario,
                side.name(),
                turn.utterance().clip().name(),
                measure.applyAsDouble(turn),
                turn.lastRequest()
                        .map(last -> (last.time() - turn.speechEnd()) / 1e6)
                        .orElse(Double.NaN),
                turn.requests(),
                turn.endedEarly(),
                turn.talkedOver(),
                turn.told());
    }
}
