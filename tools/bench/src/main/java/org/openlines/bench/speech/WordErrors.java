package org.openlines.bench.speech;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.openlines.bench.LineProcess;
import org.openlines.bench.Python;
import org.openlines.simulator.Trees;

/** Scores transcripts as the Whisper paper does: after its English normaliser, over all words together. */
public final class WordErrors {
    private final Python python;

    public WordErrors() throws IOException, InterruptedException {
        python = new Python("scoring", List.of("whisper-normalizer==0.1.15", "jiwer==4.0.0"));
    }

    public double percent(Map<Clip, String> heard) throws IOException {
        return percent(heard.entrySet().stream()
                .map(entry -> List.of(entry.getKey().transcript(), entry.getValue()))
                .toList());
    }

    /** @param pairs each holds what was said and what was heard */
    public double percent(List<List<String>> pairs) throws IOException {
        if (pairs.isEmpty()) {
            return Double.NaN;
        }
        try (LineProcess scorer = new LineProcess("The scorer", python.command("word_errors.py"))) {
            return 100 * Double.parseDouble(scorer.ask(Trees.of(pairs).toString()));
        }
    }
}
