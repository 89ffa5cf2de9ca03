package org.openlines.simulator.carrier;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openlines.simulator.Loop;

/** The carrier's own voice. It makes no sound, but words take time and only those that were reached count as heard. */
final class Reader {
    /** Faster than speech, to keep tests short, and slow enough to be cut into. */
    private static final Duration PER_WORD = Duration.ofMillis(100);

    record Heard(String text, Duration took) {}

    /** A word, or with none the end of an utterance. */
    private record Step(String word, Runnable then) {}

    private final ArrayDeque<Step> steps = new ArrayDeque<>();
    private final StringBuilder partial = new StringBuilder();
    private final List<String> utterance = new ArrayList<>();
    private final StringBuilder heard = new StringBuilder();
    private long timer = -1;

    void append(String token) {
        for (int i = 0; i < token.length(); i++) {
            if (Character.isWhitespace(token.charAt(i))) {
                endWord();
            } else {
                partial.append(token.charAt(i));
            }
        }
        advance();
    }

    /** Reads the text as the end of an utterance. */
    void read(String text, Runnable then) {
        append(text + " ");
        whenDone(then);
    }

    void whenDone(Runnable then) {
        steps.add(new Step("", then));
        advance();
    }

    /** Stops, and gives what was heard of the utterance if one was being read. */
    Optional<Heard> cutOff() {
        Optional<Heard> cut = timer < 0
                ? Optional.empty()
                : Optional.of(new Heard(String.join(" ", utterance), PER_WORD.multipliedBy(utterance.size())));
        Loop.VERTX.cancelTimer(timer);
        timer = -1;
        steps.clear();
        partial.setLength(0);
        utterance.clear();
        return cut;
    }

    /** For any thread. */
    synchronized String heard() {
        return heard.toString().strip();
    }

    private void endWord() {
        if (!partial.isEmpty()) {
            steps.add(new Step(partial.toString(), () -> {}));
            partial.setLength(0);
        }
    }

    private void advance() {
        while (timer < 0 && !steps.isEmpty()) {
            Step step = steps.remove();
            if (step.word().isEmpty()) {
                utterance.clear();
                step.then().run();
            } else {
                timer = Loop.after(PER_WORD, () -> {
                    timer = -1;
                    spoken(step.word());
                    advance();
                });
            }
        }
    }

    private synchronized void spoken(String word) {
        utterance.add(word);
        heard.append(word).append(' ');
    }
}
