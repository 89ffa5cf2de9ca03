package org.openlines.bench.reply;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.openlines.bench.Report;

/**
 * Where the time of a side's replies goes, as far as it shows from outside. Each moment is its median over the answered
 * turns, in milliseconds from the end of the caller's speech.
 *
 * @param turnEnd when the side judged the turn to be over; NaN if it does not tell
 */
record Timeline(String side, Speech speech, List<Stretch> stretches, double turnEnd) {
    enum Work {
        HEARING,
        HOSTED_TRANSCRIPTION,
        MODEL,
        SPEAKING,
        HOSTED_VOICE
    }

    record Stretch(Work work, double from, double to) {}

    private static final Map<Work, String> STAND_INS =
            Map.of(Work.HOSTED_TRANSCRIPTION, "transcription", Work.MODEL, "model", Work.HOSTED_VOICE, "voice");

    static Timeline of(Side side, Speech speech, List<Turn> all, StandIns standIns) {
        List<Turn> turns =
                all.stream().filter(turn -> Double.isFinite(turn.replyMillis())).toList();
        double asked = median(turns, turn -> since(turn, askedAt(turn)));
        double token = asked + StandIns.FIRST_TOKEN.toMillis();
        List<Stretch> stretches = new ArrayList<>(List.of(
                new Stretch(Work.HEARING, 0, asked),
                new Stretch(Work.MODEL, asked, token),
                new Stretch(Work.SPEAKING, token, median(turns, Turn::replyMillis))));
        if (speech == Speech.HOSTED) {
            double transcription = median(
                    turns,
                    turn -> standIns.transcriptionBefore(askedAt(turn))
                            .map(time -> since(turn, time))
                            .orElse(Double.NaN));
            double voice = median(
                    turns,
                    turn -> standIns.voiceAskedFor(
                                    turn.lastRequest().orElseThrow().place())
                            .map(time -> since(turn, time))
                            .orElse(Double.NaN));
            long delay = StandIns.SPEECH_DELAY.toMillis();
            stretches.add(new Stretch(Work.HOSTED_TRANSCRIPTION, transcription, transcription + delay));
            stretches.add(new Stretch(Work.HOSTED_VOICE, voice, voice + delay));
        }
        stretches.removeIf(stretch -> Double.isNaN(stretch.from() + stretch.to()));
        return new Timeline(
                side.name(),
                speech,
                stretches,
                median(turns, turn -> side.turnEndMillis(turn).orElse(Double.NaN)));
    }

    double end() {
        return stretches.stream().mapToDouble(Stretch::to).max().orElse(0);
    }

    /** In words, as "model asked at 310 ms, turn ended at 520 ms". */
    String moments() {
        StringJoiner text = new StringJoiner(", ");
        stretches.stream()
                .filter(stretch -> STAND_INS.containsKey(stretch.work()))
                .sorted(Comparator.comparingDouble(Stretch::from))
                .forEach(stretch ->
                        text.add(STAND_INS.get(stretch.work()) + " asked at " + Math.round(stretch.from()) + " ms"));
        if (!Double.isNaN(turnEnd)) {
            text.add("turn ended at " + Math.round(turnEnd) + " ms");
        }
        return text.toString();
    }

    private static long askedAt(Turn turn) {
        return turn.lastRequest().orElseThrow().time();
    }

    private static double since(Turn turn, long time) {
        return (time - turn.speechEnd()) / 1e6;
    }

    private static double median(List<Turn> turns, ToDoubleFunction<Turn> moment) {
        return Report.quantile(
                turns.stream()
                        .map(moment::applyAsDouble)
                        .filter(Double::isFinite)
                        .toList(),
                0.5);
    }
}
